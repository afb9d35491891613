/** The pipeline for one function: lower it, run it and its lambdas, and finish the facts. */
import type { BoundFunction } from "../semantics/model";
import type { Lambda } from "../syntax/tree";

import { type Callees, keptPerFunction } from "./interpreter/callees";
import type { FunctionFacts } from "./facts";
import { Analysis, type Frame } from "./engine/frame";
import { noteLostChanges } from "./evidence/lostChanges";
import { graphOf } from "../ir/lower";
import { runFrame } from "./interpreter/run";
import { State } from "./domain/state";

const analysed = keptPerFunction((bound, callees): FunctionFacts => {
  const analysis = new Analysis(bound, callees);
  run(analysis, undefined);
  weighTestsElsewhere(analysis);
  const { facts } = analysis.recorder;
  facts.cutShort = analysis.budget <= 0;
  return facts;
});

/** The same object for as long as the body, and every body that it led into, stands. */
export function factsOf(bound: BoundFunction): FunctionFacts {
  return analysed(bound).result;
}

export function calleesBehindFacts(bound: BoundFunction): Callees {
  return analysed(bound).callees;
}

function run(analysis: Analysis, lambda: Lambda | undefined): void {
  const { bound, places, recorder } = analysis;
  const graph = graphOf(bound, lambda);
  const [block] = graph.blocks;
  if (!block) return;
  for (const loop of graph.loops) recorder.loop(loop);
  const result = lambda
    ? { type: { kind: "unknown" } as const, isReference: lambda.returnType?.kind === "referenceType" }
    : { type: bound.returnType, isReference: bound.returnsReference };
  const frame: Frame = {
    analysis,
    bound,
    graph,
    block,
    result,
    self: places.self,
    depth: 0,
    caller: undefined,
    isOwn: true,
    given: [],
    enteredAt: 0,
    isVirtual: false,
  };
  analysis.spentOnOwn = 0;
  if (!lambda || !analysis.callbacks.has(lambda)) runFrame(frame, new State());
  noteLostChanges(analysis, graph, lambda);
  for (const inner of graph.lambdas) run(analysis, inner);
}

/** A function that tests for an empty container or the end anywhere shows that it expects one. */
function weighTestsElsewhere({ lateTests, taken, untested, emptinessTests }: Analysis): void {
  for (const { way, flag } of lateTests) flag(taken.has(way));
  for (const [access, size] of untested) {
    const test = emptinessTests.get(size);
    if (!test || access.verdict !== "unknown" || size.obscured) continue;
    Object.assign(access, { verdict: "edge", test, guarded: true, testedLater: test.start > access.node.start });
  }
}
