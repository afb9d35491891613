/** Analyses functions, and owns all that is kept of them. A result lasts until a body that it rests on is edited. */
import { Effects } from "../effects/effects";
import { Summaries } from "../effects/summaries";
import { analyseFunction } from "../flow/analyseFunction";
import type { FunctionFacts } from "../flow/facts";
import { Graphs } from "../ir/graphs";
import { RULES } from "../rules";
import type { Finding } from "../rules/finding";
import { type ContainerCallCounts, countContainerCalls } from "../semantics/bodies/statistics";
import type { BoundFunction } from "../semantics/model";

export interface FunctionResult {
  facts: FunctionFacts;
  counts: ContainerCallCounts;
  /** The other bodies that the facts rest on. */
  effects: Effects;
}

interface Kept extends FunctionResult {
  /** Messages hold line numbers, so they are written again when the function moves. */
  checked?: { line: number; findings: Finding[] };
}

export class Analyser {
  private readonly summaries = new Summaries(new Graphs());
  private readonly results = new WeakMap<BoundFunction, Kept>();

  resultOf(bound: BoundFunction): FunctionResult {
    return this.kept(bound);
  }

  findingsOf(bound: BoundFunction): Finding[] {
    const kept = this.kept(bound);
    const { line } = bound.definition.file.positionAt(bound.body.block.start);
    if (!kept.checked || (kept.checked.line !== line && kept.checked.findings.length > 0))
      kept.checked = { line, findings: runRules(kept.facts) };
    return kept.checked.findings;
  }

  private kept(bound: BoundFunction): Kept {
    let kept = this.results.get(bound);
    if (!kept?.effects.areUnchanged) {
      const effects = new Effects(this.summaries);
      kept = { facts: analyseFunction(bound, effects), counts: countContainerCalls(bound), effects };
      this.results.set(bound, kept);
    }
    return kept;
  }
}

function runRules(facts: FunctionFacts): Finding[] {
  const all = RULES.flatMap((rule) =>
    (rule.check?.(facts) ?? []).map((report): Finding => ({ ...report, rule: rule.id, facts })),
  );
  // A macro may put one argument in several places.
  return [
    ...new Map(all.map((finding) => [`${finding.rule}:${finding.node.start}:${finding.node.end}`, finding])).values(),
  ];
}
