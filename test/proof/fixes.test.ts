import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PRELUDE, fixOf } from "../fixes/example";
import { EXAMPLES } from "../fixes/examples/index";
import { generatedLoops, safelyFixed } from "../fixes/generatedLoops";

const folder = mkdtempSync(join(tmpdir(), "iterlint-fixes-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each program has a namespace of its own, so that one run of the compiler builds many. */
function buildAndRun(standard: number, top: string, programs: { code: string; run: string }[]) {
  const input = [
    top,
    ...programs.map(({ code, run }, i) => `namespace program${i} {\n${code}\nvoid run() { ${run} }\n}`),
    `int main() { ${programs.map((_, i) => `program${i}::run();`).join(" ")} }`,
  ].join("\n");
  const binary = join(folder, "program");
  const flags = [`-std=c++${standard}`, "-w", "-D_GLIBCXX_DEBUG", "-fsanitize=address"];
  const built = spawnSync("g++", [...flags, "-xc++", "-", "-o", binary], { input, encoding: "utf8" });
  expect(built).toMatchObject({ status: 0, stderr: "" });
  const { status, stderr } = spawnSync(binary, {
    encoding: "utf8",
    timeout: 60_000,
    env: { ASAN_OPTIONS: "detect_leaks=0" },
  });
  return { status, stderr };
}

test.each([98, 17, 20])("the fixed examples build and do what was meant in C++%i", (standard) => {
  const examples = EXAMPLES.filter((each) => each.kind !== "none" && (each.standard ?? 17) === standard);
  const programs = examples.map((example) => ({ code: fixOf(example)!.text.replace(PRELUDE, ""), run: example.run! }));
  const top = standard === 98 ? PRELUDE.replace("#include <unordered_map>\n", "") : PRELUDE;
  expect(programs.length).toBeGreaterThan(0);
  expect(buildAndRun(standard, top, programs)).toEqual({ status: 0, stderr: "" });
});

const CHECK_AGAINST_FILTER = `${PRELUDE}#include <unordered_set>
template <class Container> void check(int (*loop)(Container&), bool countsPasses) {
  unsigned seed = 1;
  for (int round = 0; round < 200; ++round) {
    Ints values(round % 9);
    for (int& value : values) value = (seed = seed * 1103515245 + 12345) >> 16 & 31;
    Container container(values.begin(), values.end());
    const int size = container.size();
    Ints kept;
    std::copy_if(container.begin(), container.end(), std::back_inserter(kept), [](int n) { return n % 3 != 0; });
    assert(loop(container) == (countsPasses ? size : 0));
    assert(Ints(container.begin(), container.end()) == kept);
  }
}`;

const withCheck = (code: string, countsPasses: boolean) => ({ code, run: `check(f, ${countsPasses});` });

test("a fixed erase loop visits each element once, and leaves what a plain filter leaves", () => {
  const programs = generatedLoops(300).flatMap(({ text, countsPasses }) =>
    safelyFixed(text).map((fixed) => withCheck(fixed.text.replace(/^#include.*/gm, ""), countsPasses)),
  );
  expect(programs.length).toBeGreaterThanOrEqual(300);
  expect(buildAndRun(20, CHECK_AGAINST_FILTER, programs)).toEqual({ status: 0, stderr: "" });
});

test("that check fails a loop that has not been fixed", () => {
  const programs = generatedLoops(1).map(({ text, countsPasses }) => withCheck(text, countsPasses));
  expect(buildAndRun(20, CHECK_AGAINST_FILTER, programs).status).not.toBe(0);
});
