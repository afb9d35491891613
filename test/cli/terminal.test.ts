import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { END_READ, eraseLoop, project } from "./support";

const ESCAPE = "\x1b";
/** `script`, which lends the command a terminal, takes other options elsewhere. */
const onLinux = process.platform === "linux";

describe("colour", () => {
  const isColoured = ({ stdout }: { stdout: string }) => {
    expect(stdout).toContain("end-dereference");
    return stdout.includes(`${ESCAPE}[31m`);
  };

  test.runIf(onLinux)("is on in a terminal, unless something turns it off", () => {
    const { inTerminal } = project({ "a.cpp": END_READ });
    expect(isColoured(inTerminal("check"))).toBe(true);
    expect(isColoured(inTerminal("check", { env: { NO_COLOR: "1" } }))).toBe(false);
    expect(isColoured(inTerminal("check", { env: { TERM: "dumb" } }))).toBe(false);
    expect(isColoured(inTerminal("check --color never"))).toBe(false);
  });

  test("is off in a pipe, unless something turns it on", () => {
    const { run } = project({ "a.cpp": END_READ });
    expect(isColoured(run(["check"], { env: { CI: "true" } }))).toBe(false);
    expect(isColoured(run(["check"], { env: { FORCE_COLOR: "1" } }))).toBe(true);
    expect(isColoured(run(["check", "--color", "always"], { env: { NO_COLOR: "1" } }))).toBe(true);
  });
});

test.runIf(onLinux)("a long run shows a progress bar in a terminal only, and clears it", () => {
  const { inTerminal, run, preloading } = project({ "a.cpp": END_READ, "b.cpp": END_READ, "c.cpp": END_READ });
  const slow = preloading("let now = Date.now(); Date.now = () => (now += 1000);");
  const { stdout } = inTerminal("check --no-cache --color never", slow);
  expect(stdout).toMatch(/1\/3 files █+░+/);
  expect(stdout).toContain(`░\r${ESCAPE}[Kerror[end-dereference]`);
  expect(run(["check", "--no-cache"], slow).stderr).toBe("");
});

describe("escape codes in source and file names stay text", () => {
  const CODES = `${ESCAPE}[2J${ESCAPE}]0;title\x07\x9b31m\u202e`;
  const NAME = `a${CODES}.cpp`;
  const FILES = { [NAME]: eraseLoop().replace("v.erase(it);", `v.erase(/*${CODES}*/ it); // ${CODES}`) };
  // eslint-disable-next-line no-control-regex
  const RAW = /[\x1b\x07\x9b\u202e]/;

  test.each(["text", "gcc", "json", "sarif", "github", "gitlab"])("--format %s", (format) => {
    const { stdout, stderr } = project(FILES).run(["check", "--format", format, ".", `gone${CODES}.cpp`]);
    expect(stdout).toContain("invalid-iterator");
    expect(stderr).toContain("gone\\u001b[2J");
    expect(stdout + stderr).not.toMatch(RAW);
  });

  test("JSON still gives the true name", () => {
    expect(project(FILES).findings()[0]?.file).toBe(NAME);
  });

  test("explain", () => {
    const { stdout } = project(FILES).run(["explain", `${NAME}:4`]);
    expect(stdout).toContain("\\u001b[2J");
    expect(stdout).not.toMatch(RAW);
  });

  test.runIf(onLinux)("--diff in a terminal", () => {
    const { stdout } = project(FILES).inTerminal("check --diff --color never");
    expect(stdout).toContain("\\u001b[2J");
    expect(stdout).not.toMatch(RAW);
  });
});

test("a closed pipe ends the run quietly, with the exit code of its findings", () => {
  // The output has to be larger than a pipe's buffer.
  const source = Array.from({ length: 400 }, (_, n) => eraseLoop(`f${n}`)).join("");
  const { shell } = project({ "a.cpp": source });
  const { stdout, stderr } = shell('iterlint check --format json | head -n 1; echo "${PIPESTATUS[0]}"');
  expect({ stdout, stderr }).toEqual({ stdout: "[\n1\n", stderr: "" });
});

test.runIf(existsSync("/dev/full"))("output that cannot be written is an error", () => {
  const { status, stderr } = project({ "a.cpp": END_READ }).shell("iterlint check > /dev/full");
  expect({ status, stderr }).toEqual({ status: 2, stderr: "iterlint: cannot write the output: the disk is full\n" });
});
