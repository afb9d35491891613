import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CLEAN, eraseLoop, HINT, largeProject, project, SUBSCRIPT } from "./support";

const FIXED = "it = v.erase(it)";

describe("--fix", () => {
  test("applies the safe fixes, reports what is left, and changes nothing the second time", () => {
    const { run, read } = project({ "a.cpp": eraseLoop("f") + eraseLoop("g"), "b.cpp": SUBSCRIPT, "c.cpp": HINT });
    const first = run(["check", "--fix"]);
    expect(first.stdout).toContain("Fixed 2 findings in 1 file.");
    expect(first.stdout).toContain("[map-subscript-lookup]");
    expect(first.stdout).not.toContain("[invalid-iterator]");
    expect(first.status).toBe(1);
    expect([read("b.cpp"), read("c.cpp")]).toEqual([SUBSCRIPT, HINT]);

    const fixed = read("a.cpp");
    expect(fixed.split(FIXED)).toHaveLength(3);
    expect(run(["check", "--fix"]).stdout).toContain("Fixed 0 findings in 0 files.");
    expect(read("a.cpp")).toBe(fixed);
  });

  test("guesses, and fixes hints, only on request", () => {
    const { run, read } = project({ "b.cpp": SUBSCRIPT, "c.cpp": HINT });
    expect(run(["check", "--fix", "--unsafe-fixes"]).status).toBe(0);
    expect(read("b.cpp")).toContain("widgets.find(id)");
    expect(read("c.cpp")).toBe(HINT);
    run(["check", "--fix", "--fix-hints"]);
    expect(read("c.cpp")).toContain("std::prev(v.end())");
    expect(read("c.cpp")).toContain("#include <iterator>");
  });

  test("leaves alone what the run would not show", () => {
    const { run, read, write } = project({ "old.cpp": eraseLoop() });
    run(["check", "--fix", "--disable", "invalid-iterator"]);
    run(["check", "--fix", "--min-severity", "error"]);
    run(["check", "--write-baseline", "baseline.json"]);
    write("new.cpp", eraseLoop());
    expect(run(["check", "--fix", "--baseline", "baseline.json"]).status).toBe(0);
    expect(read("old.cpp")).toBe(eraseLoop());
    expect(read("new.cpp")).toContain(FIXED);
  });

  test.each([
    ["UTF-8 with a BOM and CRLF", (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16 LE", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 BE", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Windows-1252", (text: string) => Buffer.from(text, "latin1")],
  ])("keeps %s", (_, encode) => {
    const source = `// déjà vu\n${eraseLoop()}`;
    const { run, read, path } = project({ "plain.cpp": source, "other.cpp": encode(source) });
    expect(run(["check", "--fix"]).status).toBe(0);
    expect(read("plain.cpp")).toContain(FIXED);
    expect(readFileSync(path("other.cpp"))).toEqual(encode(read("plain.cpp")));
  });

  test("keeps a file's mode, and a link a link", () => {
    const { run, read, path } = project({ "real/a.cpp": eraseLoop() });
    chmodSync(path("real/a.cpp"), 0o750);
    symlinkSync("real/a.cpp", path("link.cpp"));
    run(["check", "--fix", "link.cpp"]);
    expect(read("real/a.cpp")).toContain(FIXED);
    expect(statSync(path("real/a.cpp")).mode & 0o777).toBe(0o750);
    expect(lstatSync(path("link.cpp")).isSymbolicLink()).toBe(true);
  });

  test("filters standard input to standard output, and reports on standard error", () => {
    const { run } = project();
    const { stdout, stderr, status } = run(["check", "--fix", "-"], { input: eraseLoop() });
    expect(stdout).toMatch(/^#include <vector>\n.*it = v\.erase\(it\).*\}\n$/s);
    expect(stderr).toContain("Fixed 1 finding");
    expect(status).toBe(0);
    expect(run(["check", "--fix", "-"], { input: CLEAN }).stdout).toBe(CLEAN);
  });

  test("gives the same files with workers as without", () => {
    const files = largeProject();
    const [serial, parallel] = ["1", "3"].map((jobs) => {
      const { run, read } = project(files);
      expect(run(["check", "--fix", "--jobs", jobs]).stdout).toContain("Fixed 12 findings in 12 files.");
      return Object.keys(files).map(read);
    });
    expect(parallel).toEqual(serial);
  });
});

describe("a file is left whole", () => {
  test("when it is read-only, and the others are fixed", () => {
    const { run, read, path } = project({ "a.cpp": eraseLoop(), "b.cpp": eraseLoop() });
    chmodSync(path("a.cpp"), 0o444);
    expect(run(["check", "--fix"])).toMatchObject({
      status: 2,
      stderr: "iterlint: a.cpp: not fixed: it is read-only\n",
    });
    expect(read("a.cpp")).toBe(eraseLoop());
    expect(read("b.cpp")).toContain(FIXED);
  });

  test("when the write runs out of room", () => {
    const source = eraseLoop() + "// padding\n".repeat(1000);
    const { shell, read, root } = project({ "a.cpp": source });
    const { status, stderr } = shell("ulimit -f 4; iterlint check --fix");
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringMatching(/^iterlint: a\.cpp: not fixed: .*\n$/),
    });
    expect(read("a.cpp")).toBe(source);
    expect(readdirSync(root)).toEqual(["a.cpp"]);
  });

  test("when the run is killed half way through the write", () => {
    const { run, read, preloading, found } = project({ "a.cpp": eraseLoop() });
    const killed = preloading(`
      const fs = require("node:fs"), { writeFileSync } = fs;
      fs.writeFileSync = (file, bytes) => {
        writeFileSync(file, bytes.subarray(0, 20));
        process.kill(process.pid, "SIGKILL");
      };`);
    expect(run(["check", "--fix", "--no-cache"], killed).signal).toBe("SIGKILL");
    expect(read("a.cpp")).toBe(eraseLoop());
    expect(found()).toEqual(["a.cpp:4 invalid-iterator"]);
  });

  test("when someone saves it meanwhile", () => {
    const { run, read, preloading } = project({ "a.cpp": eraseLoop() });
    const saved = preloading(`
      const fs = require("node:fs");
      fs.fsyncSync = () => fs.appendFileSync("a.cpp", "// saved\\n");`);
    const { status, stderr } = run(["check", "--fix", "--no-cache"], saved);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("changed since it was read") });
    expect(read("a.cpp")).toBe(`${eraseLoop()}// saved\n`);
  });
});

describe("--diff", () => {
  test("writes nothing, and prints a patch that gives just what --fix does", () => {
    const files = {
      "src/a.cpp": eraseLoop(),
      "src/my café.cpp": Buffer.from(eraseLoop().replace("\n\n", "\n// déjà vu\n").trimEnd(), "latin1"),
      "src/windows.cpp": `\ufeff${eraseLoop().replaceAll("\n", "\r\n")}`,
    };
    const [patched, fixed] = [project(files), project(files)];
    const contents = ({ path }: typeof fixed) => Object.keys(files).map((name) => readFileSync(path(name), "latin1"));

    const { status, stderr, bytes } = patched.run(["check", "--diff"]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "Would fix 3 findings in 3 files.\n" });
    expect(contents(patched)).toEqual(contents(fixed));

    expect(patched.spawn("git", ["apply", "--whitespace=nowarn"], { input: bytes })).toMatchObject({ status: 0 });
    fixed.run(["check", "--fix"]);
    expect(contents(patched)).toEqual(contents(fixed));
  });

  test("exits 0 when there is nothing to fix", () => {
    const { run } = project({ "b.cpp": SUBSCRIPT });
    expect(run(["check", "--diff"])).toMatchObject({ status: 0, stdout: "", stderr: "Nothing to fix.\n" });
    expect(run(["check", "--diff", "--unsafe-fixes"]).stdout).toMatch(/^\+.*widgets\.find\(id\)/m);
  });
});
