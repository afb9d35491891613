import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { check, type Finding, inScratchProject } from "../../../tools/iterlint";
import { type Program, signature } from "./generator";

const PRELUDE = [
  ...["algorithm", "deque", "list", "map", "set", "unordered_map", "vector"].map((header) => `#include <${header}>`),
  "void use(int value);",
  "bool wanted(int value);",
];

/** Rewrites a function's lines, its signature and closing brace among them. An entry may grow into several lines. */
export type Spelling = (lines: string[]) => string[];

const NEW_NAMES: Record<string, string> = { c: "m_entries", d: "spare", k: "key", flag: "x", it: "p", ref: "iter" };

export const RESPELLINGS: Record<string, Spelling> = {
  renaming: (lines) => lines.map((text) => text.replace(/\b(c|d|k|flag|it|ref)(?=\d*\b)/g, (name) => NEW_NAMES[name]!)),
  reformatting: (lines) => lines.map((text) => text.replaceAll(" ", " // note\r\n\t").replace(/[().]/g, " $& ")),
  "wrapping the body in a block": (lines) => [`${lines[0]} {`, ...lines.slice(1, -1), "} }"],
};

function linesOf(program: Program, name: string): string[] {
  return [`${signature(program, name)} {`, ...program.body.map(({ code }) => code), "}"];
}

/** Each program's findings. Their lines count the entries of `linesOf` from 0, whatever the spelling. */
export function findingsOf(programs: Program[], spell: Spelling = (lines) => lines): Promise<Finding[][]> {
  const written = programs.flatMap((program, index) =>
    spell(linesOf(program, `f${index}`)).flatMap((entry, line) =>
      entry.split("\n").map((text) => ({ text, index, line })),
    ),
  );
  return inScratchProject((root) => {
    const file = join(root, "programs.cpp");
    writeFileSync(file, [...PRELUDE, ...written.map(({ text }) => text)].join("\n"));
    const found = programs.map((): Finding[] => []);
    for (const finding of check(root, [file])) {
      const { index, line } = written[finding.line - 1 - PRELUDE.length]!;
      found[index]!.push({ ...finding, line });
    }
    return found;
  });
}

/** The program as a user would write it, with each finding as a comment. */
export function listing(program: Program, findings: Finding[]): string {
  let depth = 0;
  const lines = linesOf(program, "f").map((text, index) => {
    if (text === "}") depth--;
    const notes = findings.filter(({ line }) => line === index).map(({ severity, rule }) => `  // ${severity} ${rule}`);
    return "  ".repeat(text.endsWith("{") ? depth++ : depth) + text + notes.join("");
  });
  return lines.join("\n");
}
