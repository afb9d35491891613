/** The pipeline for one function: run its graph and those of its lambdas, then finish the facts. */
import { WHOLE_ALLOWANCE } from "../effects/changeSearch";
import type { Effects } from "../effects/effects";
import type { BoundFunction } from "../semantics/model";
import type { Lambda } from "../syntax/tree";
import { State } from "./domain/state";
import { Analysis } from "./engine/analysis";
import type { Frame } from "./engine/frame";
import { noteLostChanges } from "./evidence/lostChanges";
import type { FunctionFacts } from "./facts";
import { resultOf } from "./interpreter/enter";
import { runFrame } from "./interpreter/run";

export function analyseFunction(bound: BoundFunction, effects: Effects): FunctionFacts {
  const analysis = new Analysis(bound, effects);
  run(analysis, undefined);
  analysis.beliefs.reviseAccesses(analysis.imprecision);
  const { facts } = analysis.recorder;
  facts.cutShort = analysis.budget.isExhausted;
  return facts;
}

function run(analysis: Analysis, lambda: Lambda | undefined): void {
  const { bound, places, recorder } = analysis;
  const graph = analysis.effects.graphOf(bound, lambda);
  const [block] = graph.blocks;
  if (!block) return;
  for (const loop of graph.loops) recorder.loop(loop);
  const frame: Frame = {
    analysis,
    bound,
    graph,
    block,
    result: resultOf(bound, lambda),
    self: places.self,
    depth: 0,
    caller: undefined,
    isOwn: true,
    args: [],
    enteredAt: 0,
    via: "direct",
    chain: undefined,
    allowance: WHOLE_ALLOWANCE,
    helperDepth: 0,
  };
  analysis.budget.ownSteps = 0;
  if (!lambda || !analysis.inlinedLambdas.has(lambda)) runFrame(frame, new State());
  noteLostChanges(analysis, graph, lambda);
  for (const inner of graph.lambdas) run(analysis, inner);
}
