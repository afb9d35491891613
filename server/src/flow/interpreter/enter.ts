/** Runs a body on its caller's state. */
import type { Allowance } from "../../effects/changeSearch";
import { MAX_CALL_DEPTH } from "../../effects/limits";
import type { Graph } from "../../ir/graph";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import { UNKNOWN } from "../../semantics/types/types";
import type { Lambda, Node } from "../../syntax/tree";
import type { Container } from "../domain/places";
import { ZERO } from "../domain/terms";
import { isHandle, placeOf, unknownValue } from "../domain/values";
import type { Chain, Frame } from "../engine/frame";
import { type Argument, type Outcome, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { MAX_STEPS_IN_CALL, MAX_STEPS_IN_CHAIN } from "../limits";
import { bind } from "../transfer/declarations";
import { runFrame } from "./run";
import { watchedContainers } from "./watched";

export interface Activation extends Pick<Frame, "bound" | "self" | "via"> {
  site: Node;
  /** Set where it is a lambda in `bound` that runs. */
  lambda?: Lambda | undefined;
  args: readonly (Argument | undefined)[];
  /** Values that are no arguments, and that the call may be about all the same. */
  about?: readonly Argument[];
  isOwn?: boolean;
  /** Set where it is entered because it may kill a handle. */
  chain?: Chain | undefined;
  allowance?: Allowance | undefined;
}

export function hasRoomForChain({ frame, analysis }: Path): boolean {
  return frame.depth < MAX_CALL_DEPTH && (frame.chain !== undefined || analysis.budget.allowsChains);
}

export function chainAt(path: Path, watched: readonly Container[] = watchedContainers(path)): Chain {
  return path.frame.chain ?? { watched, aliases: new Map(), foreign: new Set() };
}

/** Those in which a handle has died. Once the chain has ended, nothing else that they show is evidence. */
export function fatalOutcomes(path: Path, outcomes: readonly Outcome[]): Outcome[] {
  const earlier = new Set(path.state.handles().map(({ value }) => value.death));
  const fatal = outcomes.filter(({ state }) =>
    state.handles().some(({ value }) => value.death && !earlier.has(value.death)),
  );
  for (const { state } of path.frame.chain ? [] : fatal) {
    state.speculation = undefined;
    new Path(path.frame, state).doubt();
  }
  return fatal;
}

/** Nothing where the callee is too large to follow. A function that calls itself is followed one level down. */
export function enter(path: Path, activation: Activation): Outcome[] | undefined {
  const { frame, analysis } = path;
  const { bound, lambda } = activation;
  if (!lambda && bound.body.errors > 0) return undefined;
  const graph = analysis.effects.graphOf(bound, lambda);
  if (!isRunning(frame, graph)) return runCallee(path, activation, graph);
  return frame.depth === 0 && frame.graph === graph
    ? analysis.places.withNewLocals(() => runCallee(path, activation, graph))
    : undefined;
}

function runCallee(path: Path, activation: Activation, graph: Graph): Outcome[] | undefined {
  const { site, bound, lambda, self, args, via, chain, isOwn = false } = activation;
  const { analysis, frame: caller } = path;
  const [block] = graph.blocks;
  if (!block) return undefined;
  const frame: Frame = {
    analysis,
    bound,
    graph,
    block,
    result: resultOf(bound, lambda),
    self,
    depth: caller.depth + 1,
    caller: { frame: caller, site },
    isOwn,
    args: [...args, ...(activation.about ?? [])].flatMap((argument) =>
      argument ? [{ term: path.termOf(argument.value), place: placeOf(argument.value) }] : [],
    ),
    enteredAt: analysis.now(),
    via,
    chain: chain ?? caller.chain,
    allowance: activation.allowance ?? caller.allowance,
    helperDepth: chain ? 0 : caller.helperDepth + 1,
  };
  const entry = new Path(caller, path.state.fork());
  const { parameters } = lambda ?? bound.definition.declaration;
  for (const [index, parameter] of parameters.entries())
    bindParameter(entry, bound.declared(parameter), args[index], site, via === "callback" ? chain : undefined);

  const outcomes = analysis.budget.withinCall(chain ? MAX_STEPS_IN_CHAIN : MAX_STEPS_IN_CALL, () =>
    runFrame(frame, entry.state),
  );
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

export function resultOf(bound: BoundFunction, lambda: Lambda | undefined): Frame["result"] {
  return lambda
    ? { type: UNKNOWN, isReference: bound.isReferenceType(lambda.returnType) }
    : { type: bound.returnType, isReference: bound.returnsReference };
}

function bindParameter(
  path: Path,
  variable: VariableSymbol,
  argument: Argument | undefined,
  site: Node,
  chain: Chain | undefined,
): void {
  const { places } = path.analysis;
  const place = places.variable(variable);
  if (!argument) {
    // What `std::bind` or a C interface supplies is not known.
    const value = unknownValue();
    chain?.foreign.add(places.pointee(value.term, place));
    return path.state.write(place, value);
  }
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
