import { appendFileSync, cpSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { WorkQueue } from "../../server/src/cli/check/workQueue";
import { BUS, LEAVER } from "../workspace/workspaces";
import { END_READ, ITERLINT, largeProject, project, temporaryFolder } from "./support";

/** The bug in `walk.cpp` hangs on a type in a header, and on a callee in another source file. */
const SPREAD = {
  "src/queue.h": "#include <vector>\nstruct Queue {\n  std::vector<int> items;\n  void add(int x);\n};\n",
  "src/queue.cpp": '#include "queue.h"\nvoid Queue::add(int x) { items.push_back(x); }\n',
  "src/walk.cpp": '#include "queue.h"\nvoid walk(Queue& q) {\n  for (int x : q.items) q.add(x);\n}\n',
};
const SPREAD_BUG = "src/walk.cpp:3 modified-while-iterating";

/** A preload that runs `action` in a worker when it is given the named file. */
function onFile(name: string, action: string) {
  return `
    const { parentPort } = require("node:worker_threads"), fs = require("node:fs");
    const on = parentPort?.on;
    if (parentPort) parentPort.on = (event, handle) =>
      on.call(parentPort, event, (file) => { if (String(file).endsWith("${name}")) { ${action} } handle(file); });`;
}

test("a bug through an overrider is the same for one named file, a shard, workers and the cache", () => {
  const { findings } = project({ ...largeProject(), ...BUS, "plugins/once.cpp": LEAVER });
  const [named, ...others] = [
    ["--no-cache", "a.cpp"],
    ["--no-cache", "--shard", "1/16"],
    ["--jobs", "2"],
    ["a.cpp"],
  ].map((args) => findings(args).filter(({ file }) => file === "a.cpp"));
  expect(named).toMatchObject([{ rule: "modified-while-iterating" }]);
  expect(others).toEqual([named, named, named]);
});

describe("workers", () => {
  const TELL = `const threads = require("node:worker_threads");
    if (!threads.isMainThread) require("node:fs").writeSync(2, "worker\\n");`;

  test.each(["text", "json"])("give exactly the %s output of one thread", (format) => {
    const { run, preloading } = project({ ...largeProject(), ...SPREAD });
    const [serial, parallel] = ["1", "3"].map((jobs) =>
      run(["check", "--no-cache", "--format", format, "--jobs", jobs], preloading(TELL)),
    );
    expect([serial?.stderr, parallel?.stderr]).toEqual(["", "worker\n".repeat(3)]);
    expect(serial?.stdout).toContain("modified-while-iterating");
    expect(parallel?.stdout).toBe(serial?.stdout);
  });

  test("are not started for a small job", () => {
    const { run, preloading } = project(SPREAD);
    expect(run(["check", "--jobs", "4"], preloading(TELL))).toMatchObject({ status: 1, stderr: "" });
  });

  test("one that dies is replaced, and nothing is lost", () => {
    const { run, preloading, read } = project(largeProject());
    const once = onFile(
      "unit03.cpp",
      'if (!fs.existsSync("died")) { fs.writeFileSync("died", "yes"); process.exit(9); }',
    );
    const { status, stdout, stderr } = run(["check", "--jobs", "2"], preloading(once));
    expect(read("died")).toBe("yes");
    expect(stdout).toContain("Checked 12 files: 12 warnings.");
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });

  test.each([
    ["exits", "process.exit(9);", "it stopped with code 9"],
    ["throws", 'throw new Error("out of luck");', "out of luck"],
  ])("a file on which each one %s is named, and costs only itself", (_, action, cause) => {
    const { run, preloading } = project(largeProject());
    const { status, stdout, stderr } = run(["check", "--jobs", "2"], preloading(onFile("unit03.cpp", action)));
    expect(stderr).toBe(`iterlint: src/unit03.cpp: internal error: a worker died on this file: ${cause}\n`);
    expect(stdout).toContain("Checked 11 files: 11 warnings.");
    expect(status).toBe(2);
  });

  test("the queue hands out each file once, neighbours together, however uneven the workers", () => {
    const files = [..."abcdefghij"];
    const queue = new WorkQueue(files, 2);
    const slow = [queue.next(0)];
    const fast = Array.from({ length: 9 }, () => queue.next(1));
    expect([slow.join(""), fast.join("")]).toEqual(["a", "fghijdecb"]);
    expect([queue.next(0), queue.next(1)]).toEqual([undefined, undefined]);
  });
});

describe("the cache", () => {
  const NO_PARSER = 'WebAssembly.instantiate = function () { throw new Error("no parser"); };';

  test("answers a second run alone, and stays out of the project", () => {
    const { run, preloading, root } = project(SPREAD);
    const first = run(["check"]);
    expect(run(["check"], preloading(NO_PARSER))).toEqual(first);
    expect(run(["check", "--no-cache"], preloading(NO_PARSER)).status).toBe(2);
    expect(readdirSync(root)).toEqual(["src"]);
  });

  test.each([
    ["a header", "src/queue.h", "std::vector<int>", "std::list<int>  "],
    ["a callee in another file", "src/queue.cpp", "items.push_back(x);", "items.front() = x; "],
  ])("sees a change in %s, even at the same size and time", (_, name, from, to) => {
    const { found, write, read, path } = project({ ...largeProject(), ...SPREAD });
    expect(found(["--jobs", "2"])).toContain(SPREAD_BUG);
    const { atime, mtime } = statSync(path(name));
    write(name, read(name).replace(from, to));
    utimesSync(path(name), atime, mtime);
    const cached = found();
    expect(cached).not.toContain(SPREAD_BUG);
    expect(cached).toEqual(found(["--no-cache"]));
  });

  test("sees a change in the config or the options", () => {
    const { found, write } = project(SPREAD);
    expect(found()).toEqual([SPREAD_BUG]);
    expect(found(["--disable", "invalidation"])).toEqual([]);
    write(".iterlint.json", '{"rules": {"modified-while-iterating": "off"}}');
    expect(found()).toEqual([]);
  });

  test("is shared by copies of one build, and by no other build", () => {
    const { run, spawn, preloading } = project(SPREAD);
    const copy = join(temporaryFolder(), "iterlint.js");
    cpSync(dirname(ITERLINT), dirname(copy), { recursive: true });
    const first = run(["check"]);
    const fromCache = () => spawn(process.execPath, [copy, "check"], preloading(NO_PARSER));
    expect(fromCache()).toEqual(first);
    appendFileSync(copy, "// another build\n");
    expect(fromCache().status).toBe(2);
  });

  test("is ignored when it is corrupt, or cannot be written", () => {
    const { run, cache } = project({ "a.cpp": END_READ, "not-a-folder": "" });
    const first = run(["check"]);
    const entries = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    expect(entries).not.toEqual([]);
    for (const { parentPath, name } of entries) writeFileSync(join(parentPath, name), "\0junk\n{");
    expect(run(["check"])).toEqual(first);
    expect(run(["check", "--cache-dir", "not-a-folder"])).toEqual(first);
  });
});
