import { expect, it } from "vitest";
import { analyseCase, cases } from "../support/cases";

/** Asserted, so that the list cannot outlive the gap. */
const KNOWN_MISSES = new Set(["last-character-of-a-blank-line.bad.cpp"]);

it.each(cases)("$folder/$name", ({ folder, name, files, sources }) => {
  const { findings, notices } = analyseCase({ files, sources });
  const flagged = findings
    .filter(({ severity, strictOnly }) => severity !== "hint" && !strictOnly)
    .map(({ rule, node, file }) => ({ rule, line: file.text.split("\n")[file.positionAt(node.start).line - 1] }));
  expect(notices).toEqual([]);
  if (/\.ok(\.cpp)?$/.test(name) || KNOWN_MISSES.has(name)) expect(flagged).toEqual([]);
  else expect(flagged).toEqual([{ rule: folder, line: expect.stringContaining("// BUG") }]);
});
