/** Calls of the user's functions and lambdas. Those that matter are stepped into, with the caller's own state. */
import { MAX_CALL_DEPTH } from "../../effects/effects";
import type { Graph } from "../../ir/graph";
import type { BoundFunction, Type } from "../../semantics/model";
import type { Expression, Lambda, Variable } from "../../syntax/tree";
import { ZERO } from "../domain/terms";
import { type Value, isHandle, placeOf, unknownValue } from "../domain/values";
import type { Frame } from "../engine/frame";
import { isEndangered } from "../engine/merge";
import { type Argument, type Outcome, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { bind } from "../transfer/declarations";
import { havoc } from "../transfer/havoc";
import { runFrame } from "./run";
import { type KnownInvocation, callUnseen } from "./unseenCalls";
import { isHelper, mayInform, mayKill, mayStop } from "./worthEntering";

export function callFunction(path: Path, invocation: KnownInvocation): Value | Outcome[] {
  const { node, symbol, object, call } = invocation;
  const { frame, analysis } = path;
  // On a path that is heading for a finding, it matters whether a call returns.
  const isCritical = call?.discarded === true && !symbol.isVirtual && isEndangered(path);
  const mayEndPath = isCritical && mayStop(path, symbol);
  if (mayEndPath && analysis.effects.neverReturns(symbol)) return [];
  const hasRoom = frame.depth < MAX_CALL_DEPTH && (frame.depth > 0 || analysis.budget.allowsCalls);
  const isWorthIt =
    hasRoom &&
    (mayEndPath ||
      ((isCritical || mayInform(path, invocation)) && isHelper(path, symbol)) ||
      mayKill(path, invocation));
  const outcomes = isWorthIt ? enterFunction(path, invocation) : undefined;
  if (!outcomes) {
    if (mayEndPath) path.doubt();
    return callUnseen(path, invocation);
  }
  if (!symbol.isVirtual || !object) return outcomes;
  return outcomes.map(({ state }) => {
    havoc(new Path(frame, state), object, node);
    return { state, value: unknownValue() };
  });
}

export function enterFunction(path: Path, { node, symbol, object, args }: KnownInvocation): Outcome[] | undefined {
  const bound = path.analysis.effects.bodyOf(symbol);
  if (!bound || bound.body.errors > 0) return undefined;
  return enter(path, {
    site: node,
    bound,
    graph: path.analysis.effects.graphOf(bound),
    parameters: bound.definition.declaration.parameters,
    self: object ?? path.analysis.places.temporary(bound.body.block),
    values: args,
    isOwn: false,
    isVirtual: symbol.isVirtual,
    result: { type: bound.returnType, isReference: bound.returnsReference },
  });
}

interface CalleeBody extends Pick<Frame, "bound" | "graph" | "self" | "isOwn" | "isVirtual" | "result"> {
  site: Expression;
  parameters: readonly Variable[];
  values: readonly Argument[];
}

/** With `isOwn`, its facts stand where they happen, as for a callback that is written in place. */
export function callLambda(
  path: Path,
  site: Expression,
  lambda: Lambda,
  values: readonly Argument[],
  isOwn: boolean,
): Outcome[] | undefined {
  const { bound, self, depth } = path.frame;
  if (depth >= MAX_CALL_DEPTH) return undefined;
  const type: Type = { kind: "unknown" };
  const result = { type, isReference: bound.isReferenceType(lambda.returnType) };
  const { parameters } = lambda;
  return enter(path, {
    site,
    bound,
    graph: path.analysis.effects.graphOf(bound, lambda),
    parameters,
    self,
    values,
    isOwn,
    isVirtual: false,
    result,
  });
}

/** Nothing where the callee is too large to follow. A function that calls itself is followed one level down. */
function enter(path: Path, entry: CalleeBody): Outcome[] | undefined {
  const { frame, analysis } = path;
  if (!isRunning(frame, entry.graph)) return runCallee(path, entry);
  return frame.depth === 0 && frame.graph === entry.graph
    ? analysis.places.withNewLocals(() => runCallee(path, entry))
    : undefined;
}

function runCallee(path: Path, callee: CalleeBody): Outcome[] | undefined {
  const { site, parameters, values, bound, graph, result, self, isOwn, isVirtual } = callee;
  const { analysis, frame: caller } = path;
  const [block] = graph.blocks;
  if (!block) return undefined;
  const args = values.map(({ value }) => ({ term: path.termOf(value), place: placeOf(value) }));

  const frame: Frame = {
    analysis,
    bound,
    graph,
    block,
    result,
    self,
    depth: caller.depth + 1,
    caller: { frame: caller, site },
    isOwn,
    args,
    enteredAt: analysis.now(),
    isVirtual,
  };
  const entry = new Path(caller, path.state.fork());
  for (const [index, parameter] of parameters.entries()) bindParameter(entry, bound, parameter, values[index], site);

  const outcomes = analysis.budget.withinCall(() => runFrame(frame, entry.state));
  if (!outcomes) return undefined;
  for (const outcome of outcomes) {
    outcome.state.enteredLoop = path.state.enteredLoop;
    // A callee's `return -1` is mostly ruled out by the caller's own checks, so it is not taken for a negative index.
    const { value } = outcome;
    if (outcomes.length > 1 && value.kind === "scalar" && value.term.symbolic === ZERO && value.term.offset < 0)
      outcome.value = unknownValue();
  }
  return outcomes;
}

function bindParameter(
  path: Path,
  bound: BoundFunction,
  parameter: Variable,
  argument: Argument | undefined,
  site: Expression,
): void {
  const variable = bound.declared(parameter);
  const place = path.analysis.places.variable(variable);
  if (!argument) return path.state.write(place, unknownValue());
  const held = path.load(argument.value);
  if (!variable.isReference && isHandle(held) && held.death) {
    noteUse(path, held, { node: argument.node, operation: site, use: "pass" });
    return path.state.write(place, unknownValue());
  }
  bind(path, variable, argument, false);
}

function isRunning(frame: Frame | undefined, graph: Graph): boolean {
  return frame !== undefined && (frame.graph === graph || isRunning(frame.caller?.frame, graph));
}
