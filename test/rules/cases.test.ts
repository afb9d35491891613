import { expect, it } from "vitest";
import { cases } from "../support/cases";
import { analyse } from "../support/findings";

/** Asserted, so that the list cannot outlive the gap. */
const KNOWN_MISSES = new Set(["last-character-of-a-blank-line.bad.cpp"]);

it.each(cases)("$folder/$name", ({ folder, name, text, files }) => {
  const { findings, unit, notices } = analyse(text, files);
  const flagged = findings
    .filter(({ severity, strictOnly }) => severity !== "hint" && !strictOnly)
    .map(({ rule, node }) => ({ rule, line: text.split("\n")[unit.file.positionAt(node.start).line - 1] }));
  expect(notices).toEqual([]);
  if (name.endsWith(".ok.cpp") || KNOWN_MISSES.has(name)) expect(flagged).toEqual([]);
  else expect(flagged).toEqual([{ rule: folder, line: expect.stringContaining("// BUG") }]);
});
