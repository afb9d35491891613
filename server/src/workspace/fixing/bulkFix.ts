/** Applies many fixes to one text, and keeps only those that a new analysis confirms. */
import { applyEdits } from "../../fixes/applyEdits";
import type { Fix } from "../../fixes/fix";
import type { RuleId, Severity } from "../../rules/finding";
import type { CheckedFile, Problem } from "../reports/checkedFile";
import { MAX_FIX_PASSES } from "../limits";
import type { FileReport, ReportedFinding } from "../reports/report";

export interface BulkFixOptions {
  /** Also apply fixes that guess at the author's intent. */
  unsafe?: boolean | undefined;
  /** Also fix hints. */
  hints?: boolean | undefined;
  only?: (finding: ReportedFinding) => boolean;
}

export interface NamedFix {
  rule: RuleId;
  title: string;
}

/** Plain data. `editsBetween(before, after)` gives it as edits. */
export interface FixOutcome {
  file: string;
  before: string;
  after: string;
  applied: NamedFix[];
  /** Fixes that left their finding in place, or caused a new finding or a syntax error. */
  dropped: NamedFix[];
  /** The report on `after`, with fixes. */
  report: FileReport;
}

interface Candidate {
  /** Stays the same from pass to pass. */
  id: string;
  rule: RuleId;
  fix: Fix;
  /** The number of its function. */
  owner: number;
  /** The entry of the tally that the fix has to lower. */
  entry: string;
}

/** Counts that a fix must not raise. They are plain numbers, as syntax nodes do not outlive the next trial. */
interface Tally {
  /** By function and rule. */
  problems: Map<string, number>;
  /** The same for warnings and errors, both as shown and as found: a rule that is off still guards against a bad fix. */
  serious: Map<string, number>;
  unreadable: number;
  functions: number;
  /** The parser guesses its way past a missing brace, as `#if` often splits a pair. */
  openBraces: number;
  /** By function, for those that are being fixed. */
  syntaxErrors: Map<number, number>;
}

export function fixInBulk(
  original: CheckedFile,
  options: BulkFixOptions,
  checkText: (text: string) => CheckedFile,
): FixOutcome {
  const applied: NamedFix[] = [];
  const dropped = new Map<string, NamedFix>();
  let checked = original;
  let changedSinceDropping = false;
  // The last trial of a pass is mostly the text that the next one starts from.
  const tryText = (text: string): CheckedFile => (text === checked.text ? checked : (checked = checkText(text)));

  for (let pass = 0; pass < MAX_FIX_PASSES; pass++) {
    const candidates = candidatesOf(checked, options, dropped);
    if (candidates.length === 0) {
      // A fix may work now that others are in. Trying it here leaves nothing for a second run to change.
      if (!changedSinceDropping || dropped.size === 0) break;
      dropped.clear();
      changedSinceDropping = false;
      continue;
    }
    const { text } = checked;
    const before = tallyOf(checked, candidates);
    const textWith = (chosen: readonly Candidate[]): string =>
      applyEdits(
        text,
        chosen.flatMap(({ fix }) => fix.edits),
      );
    const kept = new Set(
      confirmed([], candidates, (chosen) => isBetter(tallyOf(tryText(textWith(chosen)), chosen), before, chosen)),
    );
    for (const candidate of candidates) {
      const named = { rule: candidate.rule, title: candidate.fix.title };
      if (kept.has(candidate)) applied.push(named);
      else dropped.set(candidate.id, named);
    }
    changedSinceDropping ||= kept.size > 0;
    checked = tryText(textWith([...kept]));
  }
  return {
    file: original.path,
    before: original.text,
    after: checked.text,
    applied,
    dropped: [...dropped.values()],
    report: checked.report({ fixes: true }),
  };
}

/** One trial confirms a whole group. A group that fails is halved until the bad fixes stand alone. */
function confirmed(kept: Candidate[], group: Candidate[], works: (chosen: Candidate[]) => boolean): Candidate[] {
  if (works([...kept, ...group])) return [...kept, ...group];
  if (group.length === 1) return kept;
  const half = group.length >> 1;
  return confirmed(confirmed(kept, group.slice(0, half), works), group.slice(half), works);
}

/** At most one fix for each function, since two might pick the same new name, and none whose edits touch another's. */
function candidatesOf(
  checked: CheckedFile,
  options: BulkFixOptions,
  dropped: ReadonlyMap<string, unknown>,
): Candidate[] {
  const reported = checked.report().findings;
  const functionOf = functionNumbers(checked);
  const busy = new Set<number>();
  const candidates: Candidate[] = [];
  const touchesAnother = ({ edits }: Fix): boolean =>
    candidates.some(({ fix }) => fix.edits.some((a) => edits.some((b) => a.start <= b.end && b.start <= a.end)));

  checked.problems.forEach((problem, index) => {
    const finding = reported[index];
    const owner = functionOf(problem.finding);
    if (finding === undefined || (problem.finding && busy.has(owner))) return;
    if ((problem.severity === "hint" && !options.hints) || options.only?.(finding) === false) return;
    const idOf = ({ title }: Fix): string => `${finding.fingerprint} ${title}`;
    const fix = problem.fixes().find((each) => (each.safe || options.unsafe) && !dropped.has(idOf(each)));
    if (fix === undefined || touchesAnother(fix)) return;
    busy.add(owner);
    candidates.push({ id: idOf(fix), rule: problem.rule, fix, owner, entry: `${owner} ${problem.rule}` });
  });
  return candidates;
}

/** No fix adds or removes a function, so its place in the file names it before and after. */
function functionNumbers({ analysis }: CheckedFile): (finding: Problem["finding"]) => number {
  const numbers = new Map(analysis?.unit.functions.map(({ declaration }, index) => [declaration, index]));
  return (finding) => (finding && numbers.get(finding.facts.function.definition.declaration)) ?? -1;
}

function tallyOf(checked: CheckedFile, candidates: readonly Candidate[]): Tally {
  const functionOf = functionNumbers(checked);
  const problems = new Map<string, number>();
  const serious = new Map<string, number>();
  const isSerious = (severity: Severity): boolean => severity === "warning" || severity === "error";
  for (const { finding, rule, severity } of checked.problems) {
    add(problems, `${functionOf(finding)} ${rule}`, 1);
    if (finding && isSerious(finding.severity) && isSerious(severity))
      add(serious, `shown ${functionOf(finding)} ${rule}`, 1);
  }
  for (const finding of checked.analysis?.findings ?? []) {
    if (isSerious(finding.severity)) add(serious, `found ${functionOf(finding)} ${finding.rule}`, 1);
  }
  const functions = checked.analysis?.unit.functions ?? [];
  const statistics = checked.analysis?.statistics;
  const lost = statistics ? statistics.functionsPartlyParsed + statistics.functionsLost : Infinity;
  return {
    problems,
    serious,
    unreadable: lost + checked.notices.length,
    functions: functions.length,
    openBraces: checked.text.split("{").length - checked.text.split("}").length,
    syntaxErrors: new Map(candidates.map(({ owner }) => [owner, functions[owner]?.bind().body.errors ?? 0])),
  };
}

function isBetter(after: Tally, before: Tally, chosen: readonly Candidate[]): boolean {
  if (after.unreadable > before.unreadable || after.functions !== before.functions) return false;
  if (after.openBraces !== before.openBraces) return false;
  if ([...after.syntaxErrors].some(([owner, count]) => count > (before.syntaxErrors.get(owner) ?? 0))) return false;
  if ([...after.serious].some(([entry, count]) => count > (before.serious.get(entry) ?? 0))) return false;
  const allowed = new Map(before.problems);
  for (const { entry } of chosen) add(allowed, entry, -1);
  return chosen.every(({ entry }) => (after.problems.get(entry) ?? 0) <= (allowed.get(entry) ?? 0));
}

function add(counts: Map<string, number>, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}
