/** Calls of the user's functions and lambdas. Those that matter are stepped into, with the caller's own state. */
import type { BoundFunction, FunctionSymbol, Type } from "../semantics/model";
import { textOf } from "../syntax/text";
import type { Expression, Lambda, Variable } from "../syntax/tree";
import { bind } from "./declarations";
import { forget } from "./forget";
import { type Frame, ownFrame } from "./frame";
import type { Graph } from "./graph";
import { graphOf } from "./lower";
import { isAccessed, isEndangered } from "./merge";
import { type Given, type Outcome, Path } from "./path";
import { type Container, type Place, isContainer } from "./places";
import { runFrame } from "./run";
import { MAX_CALL_DEPTH, bindCallee, canWrite, mayChange } from "./summaries";
import { ZERO } from "./terms";
import { type Invocation, callUnseen } from "./unseenCalls";
import { noteUse } from "./uses";
import { isHandle, placeOf, unknownValue } from "./values";

/** A body up to this long is a getter or a setter, and one up to that long may be a guard or a search. */
const ACCESSOR_LENGTH = 100;
const HELPER_LENGTH = 500;
const MAX_HELPER_DEPTH = 3;
/** What one call may spend, so that a large callee leaves its caller some budget. */
const CALL_BUDGET = 3_000;

/** With less than this left, the function's own code comes first. */
const RESERVE = 45_000;

const HELPER_WORDS =
  /\b(c?r?(begin|end)|empty|isEmpty|size|length|find|count|contains|front|back|at|data|c_str|abort|_?exit|terminate|throw|clear|pop\w*|erase|push\w*|emplace\w*|insert)\b|assert|ASSERT|CHECK|FATAL/;

type KnownInvocation = Invocation & { symbol: FunctionSymbol };

export function enterHelper(path: Path, invocation: KnownInvocation): Outcome[] | undefined {
  const { symbol } = invocation;
  const isHelper = !symbol.isVirtual && path.frame.depth < MAX_HELPER_DEPTH && isSmallHelper(symbol);
  return isHelper && symbol.definition() !== path.frame.bound.definition ? enterFunction(path, invocation) : undefined;
}

function enterFunction(path: Path, { node, symbol, object, values }: KnownInvocation): Outcome[] | undefined {
  const definition = symbol.definition();
  const bound = definition && bindCallee(path.analysis, definition);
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

export function callFunction(path: Path, invocation: KnownInvocation): Outcome[] {
  const { node, symbol, object } = invocation;
  const hasRoom = path.frame.depth < MAX_CALL_DEPTH && (path.frame.depth > 0 || path.analysis.budget >= RESERVE);
  let outcomes = hasRoom && mayTell(path, invocation) ? enterHelper(path, invocation) : undefined;
  if (hasRoom && !outcomes && (mayStop(path, invocation) || mayKill(path, invocation)))
    outcomes = enterFunction(path, invocation);
  if (!outcomes) return [{ state: path.state, value: callUnseen(path, invocation) }];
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
  return body !== undefined && body.end - body.start <= 3 * HELPER_LENGTH;
}

function mayKill(path: Path, { symbol, object, values }: KnownInvocation): boolean {
  const atRisk = canWrite(symbol) ? containersAtRisk(path, object, values) : [];
  return atRisk.length > 0 && mayChange(path.analysis, symbol, atRisk, path.frame.depth);
}

/** Whether what a helper returns or tests can bear on a finding in this function. */
function mayTell(path: Path, { node, symbol, object, values, call }: KnownInvocation): boolean {
  const { frame } = path;
  const type = call?.discarded ? undefined : path.typeOf(node);
  const isView = type?.kind === "container" && type.model.layout === "view";
  const isText = type?.kind === "container" && type.model.shape === "string" && !isView;
  if ((symbol.returnsReference && !isText) || type?.kind === "iterator" || isView) return true;
  if (type?.kind === "pointer" && (object || values.length > 0)) return true;
  if (values.some(({ value }) => path.load(value).kind === "iterator")) return true;
  const { accessed, searched } = ownFrame(frame).graph;
  if (accessed.size + searched.size === 0) return false;
  if (call?.takesCondition || symbol.returnsReference) return true;
  if (object) return type?.kind !== "class" && (!isText || !frame.isOwn);
  return values.some(
    ({ value }) =>
      value.kind === "reference" &&
      value.target &&
      (isAccessed(frame, value.target) || isAccessed(frame, value.target, "searched")),
  );
}

/** Tells from the text, since to parse every callee would cost more than all the rest. */
function isSmallHelper(symbol: FunctionSymbol): boolean {
  const definition = symbol.definition();
  const body = definition?.declaration.body;
  if (!definition || !body || body.end - body.start > HELPER_LENGTH) return false;
  const text = textOf(definition.file, body);
  return HELPER_WORDS.test(text) || (text.length <= ACCESSOR_LENGTH && !text.includes("("));
}

/** Those that live handles lead into, and that the callee can reach. */
function containersAtRisk(path: Path, object: Place | undefined, values: readonly Given[]): Container[] {
  const atRisk = new Set<Container>();
  const given = values.flatMap(({ value }) => {
    const held = path.load(value);
    return [placeOf(value), isHandle(held) ? held.target : undefined].filter((place) => place !== undefined);
  });
  const anchors = path.state
    .handles()
    .flatMap(([, handle]) => (handle.death ? [] : (handle.container ?? handle.target ?? [])));
  for (const anchor of [...anchors, ...given.flatMap((place) => place.enclosingElement ?? [])]) {
    for (
      let place: Place | undefined = anchor.enclosingElement && !isContainer(anchor) ? anchor.parent : anchor;
      place;
      place = place.parent
    ) {
      if (
        !isContainer(place) ||
        place.type?.isConst ||
        place.container.model.layout === "fixed" ||
        place.container.model.layout === "view"
      )
        continue;
      const { root } = place;
      const isGiven = root === object?.root || given.some((each) => place.isWithin(each));
      if (isGiven || root.kind === "pointee") atRisk.add(place);
    }
  }
  return [...atRisk];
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

function runCallee(path: Path, { site, parameters, values, ...rest }: Entry): Outcome[] | undefined {
  const { analysis, frame: caller } = path;
  const [block] = rest.graph.blocks;
  if (!block) return undefined;
  const given = values.map(({ value }) => ({ term: path.termOf(value), place: placeOf(value) }));
  const frame: Frame = {
    ...rest,
    analysis,
    block,
    given,
    depth: caller.depth + 1,
    caller: { frame: caller, site },
    enteredAt: analysis.now(),
  };
  const entry = new Path(caller, path.state.fork());
  for (const [index, parameter] of parameters.entries())
    bindParameter(entry, rest.bound, parameter, values[index], site);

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
