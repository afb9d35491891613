/** The `unused-suppression` rule. It judges only entries that start with our prefix: the others may be clang-tidy's. */
import type { Fix } from "../../fixes/fix";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import { RULE_IDS, RULES } from "../../rules/index";
import type { Span } from "../../syntax/tree";
import { nearestName } from "../config/nearestName";
import { RULE_PREFIX, type Directive, type SuppressionEntry } from "./directives";
import { Doubts } from "./doubts";
import { removeEntry } from "./edits";
import { covers, type DirectiveTable } from "./directiveTable";
import { names, type Suppressions } from "./suppressions";

export interface Unused {
  span: Span;
  message: string;
  fixes: Fix[];
}

const ITSELF = "unused-suppression";

export function unusedSuppressions(analysis: FileAnalysis, suppressions: Suppressions): Unused[] {
  const { file } = analysis.unit;
  const unused: Unused[] = [];
  const table = suppressions.tableOf(file);
  const directives = table.all;
  const excuses = directives.filter(({ entries }) => entries?.some((entry) => names(entry, ITSELF)));
  const isExcused = (directive: Directive, entry: SuppressionEntry): boolean => {
    const { line } = file.positionAt(entry.start);
    // A glob that covers this rule by chance must not excuse itself.
    const excusesIt = ({ entries = [] }: Directive): boolean =>
      entries.some((each) => each !== entry && names(each, ITSELF));
    return excusesIt(directive) || excuses.some((other) => covers(other, line) && excusesIt(other));
  };
  let doubts: Doubts | undefined;
  for (const directive of directives) {
    if (directive.keyword === "NOLINTEND" && directive.partner) continue;
    for (const entry of directive.entries ?? []) {
      const isJudged = entry.glob.startsWith(RULE_PREFIX) && entry.glob !== RULE_PREFIX + ITSELF;
      if (!isJudged || suppressions.isUsed(entry) || isExcused(directive, entry)) continue;
      const verdict =
        malformed(directive, entry) ?? needless((doubts ??= new Doubts(analysis)), table, directive, entry);
      if (verdict) unused.push({ span: { start: entry.start, end: entry.end }, ...verdict });
    }
  }
  return unused;
}

function malformed({ keyword, lines }: Directive, entry: SuppressionEntry): Omit<Unused, "span"> | undefined {
  if (!lines) {
    const missing = keyword === "NOLINTBEGIN" ? "`NOLINTEND` after it" : "`NOLINTBEGIN` before it";
    return { message: `This \`${keyword}\` suppresses nothing: no ${missing} has the same list`, fixes: [] };
  }
  if (RULE_IDS.some((rule) => names(entry, rule))) return undefined;
  const nearest = nearestName(entry.glob.slice(RULE_PREFIX.length), RULE_IDS);
  const message = `\`${entry.glob.replaceAll("`", "'")}\` names no rule`;
  if (nearest === undefined) return { message, fixes: [] };
  const text = RULE_PREFIX + nearest;
  const edits = [{ start: entry.start, end: entry.end, text }];
  // In a block, a new name at one end alone would part it from the other.
  const fixes = keyword === "NOLINTBEGIN" ? [] : [{ title: `Change to ${text}`, safe: false, edits }];
  return { message: `${message}; the nearest is \`${text}\``, fixes };
}

function needless(
  doubts: Doubts,
  table: DirectiveTable,
  directive: Directive,
  entry: SuppressionEntry,
): Omit<Unused, "span"> | undefined {
  const { lines = { first: 0, last: 0 } } = directive;
  if (doubts.isUnread(lines)) return undefined;
  if (RULES.some(({ id, crossesCalls }) => crossesCalls && names(entry, id)) && doubts.changesForOtherFiles(lines))
    return undefined;
  return { message: `\`${entry.glob}\` suppresses nothing here`, fixes: [removeEntry(table, directive, entry)] };
}
