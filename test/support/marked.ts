import { expect, it } from "vitest";
import { analyse } from "./findings";

const MARK = /\/\/ ((?:error|warning|information|hint) [a-z-]+(?:, (?:error|warning|information|hint) [a-z-]+)*)$/;

/**
 * A test whose source says what it expects: a line that ends in `// warning invalid-iterator` has that finding, and no
 * other line has any. Hints count only in a source that marks one.
 */
export function checks(title: string, source: string, otherFiles: Record<string, string> = {}) {
  it(title, () => {
    const expected = source
      .split("\n")
      .flatMap((line, index) => (MARK.exec(line)?.[1]?.split(", ") ?? []).map((mark) => `${index + 1}: ${mark}`));
    const { findings, notices, unit } = analyse(source, otherFiles);
    const wantsHints = expected.some((mark) => mark.includes(": hint "));
    const actual = findings
      .filter(({ severity, strictOnly }) => !strictOnly && (wantsHints || severity !== "hint"))
      .map(({ node, severity, rule }) => `${unit.file.positionAt(node.start).line}: ${severity} ${rule}`);
    expect(notices).toEqual([]);
    expect(actual).toEqual(expected);
  });
}
