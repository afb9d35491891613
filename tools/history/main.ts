import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { Command, Option } from "commander";
import { type Analyser, analyserFor, type AnalyserOptions, withAnalyserOptions } from "../analyser";
import { run, share } from "../command";
import { failsBuild, type Finding } from "../iterlint";
import chains from "./chains.json";
import commits from "./commits.json";
import { linesAfterChange } from "./lines";
import { checkAt } from "./revision";

/** A statement may be wrapped, so a finding counts on the line next to a listed one too. */
const SLACK = 1;

interface FixCommit {
  repository: string;
  commit: string;
  /** Where the commit lies on no branch. */
  ref?: string;
  file: string;
  lines: number[];
  bug: string;
}

/** In `chains`, another function makes the change. */
const SETS = { mixed: commits, chains } satisfies Record<string, FixCommit[]>;

interface Options extends AnalyserOptions {
  set: keyof typeof SETS;
  wholeTree?: true;
  commit?: string[];
}

interface Outcome {
  onParent: Finding[];
  onFix: Finding[];
}

function near(lines: number[], findings: Finding[]): Finding[] {
  return findings.filter((finding) => lines.some((line) => Math.abs(line - finding.line) <= SLACK));
}

async function judge(clones: string, fix: FixCommit, analyse: Analyser): Promise<Outcome> {
  const clone = resolve(clones, basename(fix.repository));
  if (!existsSync(clone)) throw new Error(`there is no clone of ${fix.repository} at ${clone}`);
  const parent = await checkAt(clone, `${fix.commit}^`, fix.file, analyse);
  const fixed = await checkAt(clone, fix.commit, fix.file, analyse);
  return {
    onParent: near(fix.lines, parent.findings),
    onFix: near(linesAfterChange(parent.text, fixed.text, fix.lines), fixed.findings),
  };
}

function verdict({ onParent, onFix }: Outcome): string {
  if (onParent.length === 0) return "missed";
  return onFix.length === 0 ? "caught" : "flagged on both";
}

async function main(clones: string, options: Options): Promise<void> {
  const check = analyserFor(options);
  const analyse: Analyser = options.wholeTree ? (root) => check(root, [root]) : check;
  const listed: FixCommit[] = SETS[options.set];
  const chosen = listed.filter(({ commit }) => options.commit?.some((start) => commit.startsWith(start)) ?? true);
  if (chosen.length === 0) throw new Error(`No listed commit starts with ${options.commit?.join(" or ")}.`);
  const outcomes: Outcome[] = [];
  for (const fix of chosen) {
    const title = `${fix.repository} ${fix.commit.slice(0, 10)} ${fix.file}:${fix.lines.join(",")}`;
    try {
      const outcome = await judge(clones, fix, analyse);
      outcomes.push(outcome);
      console.log(`${verdict(outcome)}: ${title}\n    ${fix.bug}`);
      for (const { line, severity, rule } of outcome.onParent) console.log(`    parent:${line} ${severity} ${rule}`);
      for (const { line, severity, rule } of outcome.onFix) console.log(`    fix:${line} ${severity} ${rule}`);
    } catch (error) {
      const remedy = fix.ref ? `\n    A plain clone lacks this commit: git fetch origin ${fix.ref}` : "";
      console.error(`not run: ${title}\n    ${(error as Error).message.trim()}${remedy}`);
      process.exitCode = 2;
    }
  }

  const count = (holds: (outcome: Outcome) => boolean): string => share(outcomes.filter(holds).length, outcomes.length);
  console.log(`\nran ${outcomes.length} of ${chosen.length} commits`);
  console.log(`flagged on the parent: ${count(({ onParent }) => onParent.length > 0)}`);
  console.log(`    as a warning or error: ${count(({ onParent }) => onParent.some(failsBuild))}`);
  console.log(`silent on the fix: ${count(({ onFix }) => onFix.length === 0)}`);
  console.log(`caught, which is both: ${count((outcome) => verdict(outcome) === "caught")}`);
}

run(
  withAnalyserOptions(new Command("history"))
    .description("Check real bugs before and after the commits that fixed them.")
    .argument("<clones>", "a folder with a full clone of each listed repository, under its own name")
    .addOption(new Option("--set <name>", "the list of commits").choices(Object.keys(SETS)).default("mixed"))
    .option("--whole-tree", "check every file of each revision, and not just the one with the bug")
    .option("--commit <hash...>", "run only these commits")
    .action(main),
);
