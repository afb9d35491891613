/** Analyses functions, and owns all that is kept of them. A result lasts until a body that it rests on is edited. */
import { Effects } from "../effects/effects";
import type { Reader } from "../effects/reader";
import { Summaries } from "../effects/summaries";
import { analyseFunction } from "../flow/analyseFunction";
import type { FunctionFacts } from "../flow/facts";
import { Graphs } from "../ir/graphs";
import { RULES } from "../rules";
import type { Finding } from "../rules/finding";
import { type ContainerCallCounts, countContainerCalls } from "../semantics/bodies/statistics";
import type { BoundFunction, Project } from "../semantics/model";

export interface FunctionResult {
  facts: FunctionFacts;
  counts: ContainerCallCounts;
  /** The other bodies, and the answers about the project, that the facts rest on. */
  reader: Reader;
}

interface Kept extends FunctionResult {
  /** The check in which it was last found to hold. */
  project: Project;
  /** Messages hold line numbers, so they are written again when the function moves. */
  checked?: { line: number; findings: Finding[] };
}

export class Analyser {
  private readonly results = new WeakMap<BoundFunction, Kept>();

  constructor(private readonly summaries = new Summaries(new Graphs())) {}

  /** One that shares the summaries of bodies, and keeps its results apart. */
  fork(): Analyser {
    return new Analyser(this.summaries);
  }

  resultOf(bound: BoundFunction, project: Project): FunctionResult {
    return this.kept(bound, project);
  }

  findingsOf(bound: BoundFunction, project: Project): Finding[] {
    const kept = this.kept(bound, project);
    const { line } = bound.definition.file.positionAt(bound.body.block.start);
    if (!kept.checked || (kept.checked.line !== line && kept.checked.findings.length > 0))
      kept.checked = { line, findings: runRules(kept.facts) };
    return kept.checked.findings;
  }

  private kept(bound: BoundFunction, project: Project): Kept {
    let kept = this.results.get(bound);
    if (!kept || (kept.project !== project && !kept.reader.holdsIn(project))) {
      const effects = new Effects(project, this.summaries);
      kept = {
        facts: analyseFunction(bound, effects),
        counts: countContainerCalls(bound),
        reader: effects.reader,
        project,
      };
      this.results.set(bound, kept);
    }
    kept.project = project;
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
