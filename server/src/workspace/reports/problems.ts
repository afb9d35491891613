/** Applies the config and the suppression comments to a file's findings. */
import { fixesFor } from "../../fixes";
import type { Fix, FixOptions } from "../../fixes/fix";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import { TraitsCache } from "../../fixes/source/fileTraits";
import type { Problem } from "./checkedFile";
import { severityUnder, type Policy } from "../config/pathRules";
import { addSuppression } from "../suppression/edits";
import { Suppressions } from "../suppression/suppressions";
import { unusedSuppressions } from "../suppression/unused";

export function problemsOf(
  analysis: FileAnalysis,
  policy: Policy,
  options: FixOptions,
): { problems: Problem[]; suppressed: number } {
  const { file } = analysis.unit;
  const suppressions = new Suppressions();
  const traits = new TraitsCache();
  const problems: Problem[] = [];
  let suppressed = 0;

  for (const finding of analysis.findings) {
    const { rule, node, message, related } = finding;
    const span = { start: node.start, end: node.end };
    // Asked even if the rule is off: the comment is still of use to whoever runs it.
    const isSuppressed = suppressions.claim(rule, [{ file, span }, ...related.filter(({ role }) => role === "cause")]);
    const severity = severityUnder(policy, finding);
    if (severity === undefined) continue;
    if (isSuppressed) {
      suppressed++;
      continue;
    }
    let known: Fix[] | undefined;
    const fixes = (): Fix[] => (known ??= fixesFor(finding, options, traits));
    const suppression = (): Fix | undefined => addSuppression(suppressions.tableOf(file), span.start, rule);
    problems.push({ rule, severity, span, message, related, finding, fixes, suppression });
  }

  const rule = "unused-suppression";
  const severity = severityUnder(policy, { rule, severity: "hint" });
  if (severity !== undefined) {
    for (const { span, message, fixes } of unusedSuppressions(analysis, suppressions)) {
      problems.push({ rule, severity, span, message, related: [], fixes: () => fixes, suppression: () => undefined });
    }
  }
  return { problems: problems.sort((a, b) => a.span.start - b.span.start), suppressed };
}
