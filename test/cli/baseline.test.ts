import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { END_READ, eraseLoop, project } from "./support";

const WITH_BASELINE = ["--baseline", "baseline.json"];

function adopted() {
  const made = project({ "src/a.cpp": eraseLoop(), "src/b.cpp": END_READ });
  const written = made.run(["check", "--write-baseline", "baseline.json"]);
  expect(written).toMatchObject({ status: 0, stdout: "", stderr: "Wrote 2 findings to baseline.json.\n" });
  return made;
}

test("a baseline hides the old findings, and a planted bug fails alone", () => {
  const { run, write, found, read } = adopted();
  expect(JSON.parse(read("baseline.json")).version).toBe(1);
  expect(run(["check", ...WITH_BASELINE])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Not shown: 2 findings in the baseline."),
  });

  write("src/a.cpp", eraseLoop("planted") + eraseLoop());
  expect(found(WITH_BASELINE)).toEqual(["src/a.cpp:4 invalid-iterator"]);
  expect(run(["check", ...WITH_BASELINE]).status).toBe(1);
});

test("it outlasts shifted lines, new indentation and other line ends", () => {
  const { write, found } = adopted();
  write("src/a.cpp", `// Copyright\n\n${eraseLoop().replaceAll("  ", "\t").replaceAll("\n", "\r\n")}`);
  expect(found()).toHaveLength(2);
  expect(found(WITH_BASELINE)).toEqual([]);
});

test("it holds in another checkout, and from another working folder", () => {
  const other = project();
  cpSync(adopted().root, other.root, { recursive: true });
  expect(other.found(["--baseline", "../baseline.json"], { cwd: "src" })).toEqual([]);
});

test("a mistyped path does not replace it", () => {
  const { run, read } = adopted();
  const before = read("baseline.json");
  const { status, stderr } = run(["check", "--write-baseline", "baseline.json", "scr"]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("baseline.json was not written") });
  expect(read("baseline.json")).toBe(before);
});

test.each([
  ["<<<<<<< HEAD", "corrupt"],
  ['{"version": 99, "findings": []}', "version 99"],
  [undefined, "no such file"],
])("a bad one is named: %s", (content, words) => {
  const { run } = project({ "a.cpp": END_READ, ...(content && { "baseline.json": content }) });
  const { status, stdout, stderr } = run(["check", ...WITH_BASELINE]);
  expect(stderr).toMatch(new RegExp(`^iterlint: baseline\\.json: .*${words}.*\\n$`));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});
