import { symlinkSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { MAX_FILE_BYTES } from "../../server/src/workspace/limits";
import { END_READ, project } from "./support";

const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=1024" } };
const GOOD = "z.cpp:3:10: error: ";

/** Checks `a.cpp` beside a file with one finding, which has to be reported whatever the other holds. */
function checkBeside(made: ReturnType<typeof project>, ...paths: string[]) {
  made.write("z.cpp", END_READ);
  const result = made.run(["check", "--format", "gcc", ...paths], SMALL_HEAP);
  expect(result.stdout).toContain(GOOD);
  expect(result.stderr).toMatch(/^(iterlint: .*\n)*$/);
  return result;
}

const inFunction = (body: string) => `#include <vector>\nint f(std::vector<int>& v, int n) {\n${body}\n}\n`;

test.each([
  ["50,000 nested blocks", inFunction(`${"{".repeat(50_000)}v.erase(v.begin());${"}".repeat(50_000)}`)],
  ["a sum of 50,000 terms", inFunction(`return ${"v[n] + ".repeat(50_000)}0;`)],
  [
    "2,000 branches that each erase",
    inFunction(`auto it = v.begin();\n${"if (it != v.end() && g()) it = v.erase(it);\n".repeat(2000)}`),
  ],
  ["a header that includes itself", `#include "a.cpp"\n${inFunction("return v.at(n);")}`],
])("%s ends with no fault", (_, source) => {
  expect(checkBeside(project({ "a.cpp": source })).status).toBe(1);
});

test("a limit is named, and the rest of the file is still checked", () => {
  const deep = inFunction(`${"{".repeat(50_000)}v.erase(v.begin());${"}".repeat(50_000)}`);
  const { stdout, stderr } = checkBeside(project({ "a.cpp": deep + END_READ }));
  expect(stderr).toMatch(/^iterlint: a\.cpp:\d+:\d+: .*(nest|deep)/i);
  expect(stdout).toContain("a.cpp:7:10: error: ");
});

test("a binary file and one past the size limit each get a notice", () => {
  const made = project({
    "a.cpp": Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 3]),
    "b.cpp": "",
  });
  truncateSync(made.path("b.cpp"), MAX_FILE_BYTES + 1);
  expect(checkBeside(made).stderr).toMatch(/^iterlint: a\.cpp: .*binary.*\niterlint: b\.cpp: .*size limit.*\n$/);
});

test("a FIFO is passed over in a folder or an include, and is an error when named", () => {
  const made = project({ "b.cpp": `#include "a.hpp"\n${inFunction("return v.at(n);")}` });
  made.spawn("mkfifo", ["a.hpp"]);
  expect(checkBeside(made).status).toBe(1);
  expect(checkBeside(made, "a.hpp", "z.cpp")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^iterlint: a\.hpp: .*not a regular file/),
  });
});

test("cycles of links end", () => {
  const made = project();
  symlinkSync(".", made.path("again"));
  symlinkSync("a.cpp", made.path("a.cpp"));
  expect(checkBeside(made)).toMatchObject({ status: 1, stderr: "" });
});

test("a C header and an Objective-C header are passed over quietly", () => {
  const made = project({
    "a.h": "int open(const char *path);\n",
    "b.h": "@interface Job : NSObject\n- (void)run;\n@end\n",
  });
  expect(checkBeside(made).stderr).toBe("");
});

test("a bad config is named once, with its line, and costs only its own files", () => {
  const config = '{\n  "rules": { "invalid-iterater": "off" }\n}';
  const { status, stderr } = checkBeside(
    project({ "a/.iterlint.json": config, "a/a.cpp": END_READ, "a/b.cpp": END_READ }),
  );
  expect(stderr).toMatch(/^iterlint: a\/\.iterlint\.json:2:\d+: .*"invalid-iterator".*\n$/);
  expect(status).toBe(2);
});

test("a syntax error costs its statement, and --verbose tells of it", () => {
  const made = project({ "a.cpp": inFunction("int x = ) 1;\nreturn *v.end();") });
  expect(checkBeside(made)).toMatchObject({ stdout: expect.stringContaining("a.cpp:4:8: error"), stderr: "" });
  expect(checkBeside(made, "--verbose").stderr).toMatch(/^iterlint: a\.cpp:3:\d+: /);
});

test("an internal error costs one function, is told with its place, and gives exit 2", () => {
  const source = `#include <vector>\nstruct S { std::vector<int> cursed; };\nint f(S& s) { return s.cursed.at(0); }\n${END_READ}`;
  const { run, preloading } = project({ "a.cpp": source });
  const faulty = preloading(`
    Error.stackTraceLimit = 100;
    const { set } = Map.prototype;
    Map.prototype.set = function (key, value) {
      if (key === "cursed" && new Error().stack.includes("runFrame")) throw new Error("out of luck");
      return set.call(this, key, value);
    };`);
  const { status, stdout, stderr } = run(["check", "--format", "gcc"], faulty);
  expect(stderr).toMatch(/^iterlint: a\.cpp:3:5: .*`f`.*out of luck\n$/);
  expect(stdout).toContain("a.cpp:6:10: error: ");
  expect(status).toBe(2);
  // The fault is not cached.
  expect(run(["check"])).toMatchObject({ status: 1, stderr: "" });
});
