/** Calls of the user's functions and lambdas. Those that matter are stepped into, with the caller's own state. */
import type { BoundFunction, FunctionSymbol, Type } from "../../semantics/model";
import type { Expression, Lambda, Variable } from "../../syntax/tree";
import { bind } from "../transfer/declarations";
import { forget } from "../transfer/havoc";
import type { Frame } from "../engine/frame";
import type { Graph } from "../../ir/graph";
import { mayTell } from "./helpers";
import { graphOf } from "../../ir/lower";
import { isEndangered } from "../engine/merge";
import { type Given, type Outcome, Path } from "../engine/path";
import { type Place, isContainer } from "../domain/places";
import { runFrame } from "./run";
import { MAX_CALL_DEPTH, canWrite, mayChange } from "./summaries";
import { ZERO } from "../domain/terms";
import { type Invocation, callUnseen } from "../transfer/unseenCalls";
import { noteUse } from "../evidence/uses";
import { type Value, isHandle, placeOf, unknownValue } from "../domain/values";

const MAX_HELPER_DEPTH = 3;
/** A function that only reports an error and stops is no longer than this. */
const STOPPER_LENGTH = 1_500;
/** What one call may spend, so that a large callee leaves its caller some budget. */
const CALL_BUDGET = 3_000;

/** With less than this left, the function's own code comes first. */
const RESERVE = 50_000;

type KnownInvocation = Invocation & { symbol: FunctionSymbol };

export function enterHelper(path: Path, invocation: KnownInvocation): Outcome[] | undefined {
  const { symbol } = invocation;
  const isHelper =
    !symbol.isVirtual && path.frame.depth < MAX_HELPER_DEPTH && path.analysis.callees.helperOf(symbol) !== undefined;
  return isHelper && symbol.definition() !== path.frame.bound.definition ? enterFunction(path, invocation) : undefined;
}

function enterFunction(path: Path, { node, symbol, object, values }: KnownInvocation): Outcome[] | undefined {
  const definition = symbol.definition();
  const bound = definition && path.analysis.callees.bind(definition);
  if (!bound || bound.body.errors > 0) return undefined;
  return enter(path, {
    site: node,
    bound,
    graph: graphOf(bound),
    parameters: bound.definition.declaration.parameters,
    self: object ?? path.analysis.places.temporary(bound.body.block),
    values,
    isOwn: false,
    isVirtual: symbol.isVirtual,
    result: { type: bound.returnType, isReference: bound.returnsReference },
  });
}

export function callFunction(path: Path, invocation: KnownInvocation): Value | Outcome[] {
  const { node, symbol, object } = invocation;
  const hasRoom = path.frame.depth < MAX_CALL_DEPTH && (path.frame.depth > 0 || path.analysis.budget >= RESERVE);
  let outcomes = hasRoom && mayTell(path, invocation) ? enterHelper(path, invocation) : undefined;
  if (hasRoom && !outcomes && (mayStop(path, invocation) || mayKill(path, invocation)))
    outcomes = enterFunction(path, invocation);
  if (!outcomes) return callUnseen(path, invocation);
  if (!symbol.isVirtual || !object) return outcomes;
  return outcomes.map(({ state }) => {
    forget(new Path(path.frame, state), object, node);
    return { state, value: unknownValue() };
  });
}

/** On a path that is heading for a finding, it matters whether a call returns. */
function mayStop(path: Path, { symbol, call }: KnownInvocation): boolean {
  if (!call?.discarded || symbol.isVirtual || !isEndangered(path)) return false;
  const body = symbol.definition()?.declaration.body;
  return body !== undefined && body.end - body.start <= STOPPER_LENGTH;
}

/** Whether the callee may change a container that a live handle leads into. */
function mayKill(path: Path, { symbol, object, values }: KnownInvocation): boolean {
  if (!canWrite(symbol)) return false;
  const given: Place[] = [];
  const anchors = new Set<Place>();
  for (const [index, { value }] of values.entries()) {
    const held = path.load(value);
    const pointee =
      held.kind === "scalar" && held.term.unknown !== ZERO ? path.analysis.places.knownPointee(held.term) : undefined;
    for (const place of [placeOf(value), isHandle(held) ? held.target : pointee]) {
      if (place && symbol.parameters[index]?.writable) given.push(place);
      if (place?.enclosingElement && symbol.parameters[index]?.isReference) anchors.add(place);
    }
  }
  for (const { value } of path.state.store.entries) {
    const anchor = isHandle(value) && !value.death && (value.container ?? value.target?.enclosingElement);
    if (anchor) anchors.add(anchor);
  }
  for (const anchor of anchors) {
    for (let place: Place | undefined = anchor; place; place = place.parent) {
      if (!isContainer(place) || ["fixed", "view"].includes(place.container.model.layout)) continue;
      const container = place;
      const isGiven = container === object || given.some((each) => container.isWithin(each));
      const isShared =
        place.root === object?.root ||
        (place.root.kind === "pointee" && place.root.via?.kind !== "variable") ||
        (place.root.kind === "pointee" && place.kind === "field");
      if ((isGiven || isShared) && mayChange(path, symbol, place, isGiven)) return true;
    }
  }
  return false;
}

interface Entry extends Pick<Frame, "bound" | "graph" | "self" | "isOwn" | "isVirtual" | "result"> {
  site: Expression;
  parameters: readonly Variable[];
  values: readonly Given[];
}

/** With `isOwn`, its facts stand where they happen, as for a callback that is written in place. */
export function callLambda(
  path: Path,
  site: Expression,
  lambda: Lambda,
  values: readonly Given[],
  isOwn: boolean,
): Outcome[] | undefined {
  const { bound, self, depth } = path.frame;
  if (depth >= MAX_CALL_DEPTH) return undefined;
  const type: Type = { kind: "unknown" };
  const result = { type, isReference: lambda.returnType?.kind === "referenceType" };
  const { parameters } = lambda;
  return enter(path, {
    site,
    bound,
    graph: graphOf(bound, lambda),
    parameters,
    self,
    values,
    isOwn,
    isVirtual: false,
    result,
  });
}

/** Nothing where the callee is too large to follow. A function that calls itself is followed one level down. */
function enter(path: Path, entry: Entry): Outcome[] | undefined {
  const { frame, analysis } = path;
  if (!isRunning(frame, entry.graph)) return runCallee(path, entry);
  return frame.depth === 0 && frame.graph === entry.graph
    ? analysis.places.withNewLocals(() => runCallee(path, entry))
    : undefined;
}

function runCallee(path: Path, callee: Entry): Outcome[] | undefined {
  const { site, parameters, values, bound, graph, result, self, isOwn, isVirtual } = callee;
  const { analysis, frame: caller } = path;
  const [block] = graph.blocks;
  if (!block) return undefined;
  const given = values.map(({ value }) => ({ term: path.termOf(value), place: placeOf(value) }));
  // In the order of the outermost frame's fields: V8 reads them several times faster if all frames have one shape.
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
    given,
    enteredAt: analysis.now(),
    isVirtual,
  };
  const entry = new Path(caller, path.state.fork());
  for (const [index, parameter] of parameters.entries()) bindParameter(entry, bound, parameter, values[index], site);

  const spare = Math.max(analysis.budget - CALL_BUDGET, 0);
  analysis.budget -= spare;
  const outcomes = runFrame(frame, entry.state);
  const isWhole = analysis.budget > 0;
  analysis.budget += spare;
  if (!isWhole) return undefined;
  for (const outcome of outcomes) {
    outcome.state.enteredLoop = path.state.enteredLoop;
    // An error code on one of several paths is mostly ruled out by what the caller has checked.
    const { value } = outcome;
    if (outcomes.length > 1 && value.kind === "scalar" && value.term.unknown === ZERO && value.term.offset < 0)
      outcome.value = unknownValue();
  }
  return outcomes;
}

function bindParameter(
  path: Path,
  bound: BoundFunction,
  parameter: Variable,
  given: Given | undefined,
  site: Expression,
): void {
  const variable = bound.declared(parameter);
  const place = path.analysis.places.variable(variable);
  if (!given) return path.state.write(place, unknownValue());
  const held = path.load(given.value);
  if (!variable.isReference && isHandle(held) && held.death) {
    noteUse(path, held, { node: given.node, operation: site, use: "pass" });
    return path.state.write(place, unknownValue());
  }
  bind(path, variable, given, false);
}

function isRunning(frame: Frame | undefined, graph: Graph): boolean {
  return frame !== undefined && (frame.graph === graph || isRunning(frame.caller?.frame, graph));
}
