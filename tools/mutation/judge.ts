import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Analyser } from "../analyser";
import { CPP_FILE, type Finding, inScratchProject } from "../iterlint";
import { applyEdit } from "./edit";
import { cppFiles, ENCODING, type Mutant } from "./mutants";

export interface Verdict {
  mutant: Mutant;
  /** Findings in the mutated function that the original does not have. */
  findings: Finding[];
}

/** One run judges many mutants: at most one in each source file and its header. */
function inRounds(mutants: Mutant[]): Mutant[][] {
  const rounds: Mutant[][] = [];
  const used = new Map<string, number>();
  for (const mutant of mutants) {
    const stem = mutant.file.replace(CPP_FILE, "");
    const round = used.get(stem) ?? 0;
    used.set(stem, round + 1);
    (rounds[round] ??= []).push(mutant);
  }
  return rounds;
}

export async function judge(project: string, mutants: Mutant[], analyse: Analyser): Promise<Verdict[]> {
  if (mutants.length === 0) return [];
  return inScratchProject((root) => {
    const restore = (file: string): void => cpSync(join(project, file), join(root, file), { dereference: true });
    const findingsIn = (some: Mutant[]): Finding[] =>
      analyse(root, [...new Set(some.map(({ file }) => join(root, file)))]);
    const identity = ({ file, line, rule, severity }: Finding): string => `${file}:${line} ${rule} ${severity}`;

    cppFiles(project).forEach(restore);
    const original = new Set(findingsIn(mutants).map(identity));
    return inRounds(mutants).flatMap((round) => {
      for (const { file, edit } of round) {
        writeFileSync(join(root, file), applyEdit(readFileSync(join(project, file), ENCODING), edit), ENCODING);
      }
      const fresh = findingsIn(round).filter((finding) => !original.has(identity(finding)));
      for (const { file } of round) restore(file);
      return round.map((mutant) => ({
        mutant,
        findings: fresh.filter(
          ({ file, line }) => file === join(root, mutant.file) && line >= mutant.firstLine && line <= mutant.lastLine,
        ),
      }));
    });
  });
}
