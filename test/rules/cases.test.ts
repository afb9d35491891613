import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { analyse } from "../support/findings";

const CASES = join(import.meta.dirname, "../cases");

/** Asserted, so that the list cannot outlive the gap. */
const KNOWN_MISSES = new Set(["last-character-of-a-blank-line.bad.cpp"]);

for (const folder of readdirSync(CASES, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  const names = readdirSync(join(CASES, folder.name));
  const read = (name: string) => readFileSync(join(CASES, folder.name, name), "utf8");
  const headers = Object.fromEntries(names.filter((name) => name.endsWith(".h")).map((name) => [name, read(name)]));

  describe(folder.name, () => {
    it.each(names.filter((name) => name.endsWith(".cpp")))("%s", (name) => {
      const text = read(name);
      const { findings, unit, notices } = analyse(text, headers);
      const flagged = findings
        .filter(({ severity, strictOnly }) => severity !== "hint" && !strictOnly)
        .map(({ node }) => text.split("\n")[unit.file.positionAt(node.start).line - 1]);
      expect(notices).toEqual([]);
      if (name.endsWith(".ok.cpp") || KNOWN_MISSES.has(name)) expect(flagged).toEqual([]);
      else expect(flagged).toContainEqual(expect.stringContaining("// BUG"));
    });
  });
}
