/** Calls that name the user's function. Those that matter are run on the caller's own state. */
import type { Allowance, ChangingTarget } from "../../effects/changeSearch";
import { MAX_CALL_DEPTH } from "../../effects/limits";
import type { FunctionSymbol } from "../../semantics/model";
import type { Expression, Lambda, Node } from "../../syntax/tree";
import { type Value, number } from "../domain/values";
import { isEndangered } from "../engine/merge";
import type { Argument, Outcome, Path } from "../engine/path";
import { type Activation, chainAt, enter, fatalOutcomes, hasRoomForChain } from "./enter";
import { type KnownInvocation, callUnseen } from "./unseenCalls";
import { atStakeIn, killingTargets } from "./watched";
import { isHelper, mayInform, mayStop } from "./worthEntering";

export function callFunction(path: Path, invocation: KnownInvocation): Value | Outcome[] {
  const { symbol, call } = invocation;
  const {
    frame,
    analysis: { budget, effects },
  } = path;
  // On a path that is heading for a finding, it matters whether a call returns.
  const isCritical = call?.discarded === true && !symbol.isVirtual && isEndangered(path);
  const mayEndPath = isCritical && mayStop(path, symbol);
  if (mayEndPath && effects.neverReturns(symbol)) return [];

  let outcomes: Outcome[] | undefined;
  const killer = hasRoomForChain(path) ? killerOf(path, invocation) : undefined;
  if (killer) outcomes = runChain(path, invocation, killer.allowance);
  else if (frame.depth < MAX_CALL_DEPTH && (frame.chain ?? budget.allowsCalls)) {
    const isNeeded = isCritical && !frame.chain;
    const isWorthIt = (isNeeded && mayEndPath) || ((isNeeded || mayInform(path, invocation)) && isHelper(path, symbol));
    outcomes = isWorthIt ? enterFunction(path, invocation) : undefined;
    if (frame.chain && outcomes && outcomes.length > 1) guardByOutcome(path, invocation.node, outcomes);
  }
  if (!outcomes && mayEndPath) path.doubt();
  return outcomes ?? callUnseen(path, invocation);
}

/** In `if (!isValid()) reset();` the branch is decided once the helper has run, and still hangs on what that tested. */
function guardByOutcome(
  { frame: { block, depth }, analysis }: Path,
  { start, end }: Node,
  outcomes: readonly Outcome[],
): void {
  // Each has a test of its own, so that a join of the outcomes drops it.
  for (const { state } of outcomes)
    state.guard({ test: { start, end }, time: analysis.now(), inLoop: false, isHidden: true, block, depth });
}

/** The callee, if it may change a container that a live handle leads into. */
function killerOf(path: Path, { instruction, symbol, object, args }: KnownInvocation): ChangingTarget | undefined {
  const containers = atStakeIn(path, symbol, args);
  if (!instruction || containers.length === 0) return undefined;
  const site = path.analysis.effects
    .callsAt(path.frame.bound, instruction)
    .find(({ dispatch }) => dispatch.kind === "static");
  return site && killingTargets(path, site, containers, { object, args })[0];
}

/** What the chain did to an object that it only took for the caller's is kept if it killed a handle, and else undone. */
function runChain(path: Path, invocation: KnownInvocation, allowance: Allowance): Outcome[] | undefined {
  const chain = chainAt(path, atStakeIn(path, invocation.symbol, invocation.args));
  const outcomes = enterFunction(path, invocation, { chain, allowance });
  if (!outcomes || path.frame.chain || outcomes.every(({ state }) => !state.speculation)) return outcomes;
  const shown = outcomes.filter(({ state }) => !state.speculation);
  const fatal = fatalOutcomes(
    path,
    outcomes.filter(({ state }) => state.speculation),
  );
  return [...shown, ...fatal, { state: path.state, value: callUnseen(path, invocation) }];
}

export function enterFunction(
  path: Path,
  { node, symbol, object, args }: KnownInvocation,
  asChain?: Pick<Activation, "chain" | "allowance">,
): Outcome[] | undefined {
  const bound = path.analysis.effects.bodyOf(symbol);
  const self = bound && (object ?? path.analysis.places.temporary(bound.body.block));
  return self && enter(path, { site: node, bound, self, args: withDefaults(symbol, args), via: "direct", ...asChain });
}

/** Adds the default arguments that are plain numbers, such as `bool create = false`. */
function withDefaults({ declaration }: FunctionSymbol, args: readonly Argument[]): (Argument | undefined)[] {
  const defaults = declaration.parameters.slice(args.length).map(({ initializer }) => {
    const [node] = initializer?.arguments ?? [];
    const isNumber = node?.kind === "literal" && (node.value !== undefined || node.type === "null");
    return isNumber ? { node, value: number(node.value ?? 0) } : undefined;
  });
  return [...args, ...defaults];
}

/** With `isOwn`, its facts stand where they happen, as for a callback that is written in place. */
export function callLambda(
  path: Path,
  site: Expression,
  lambda: Lambda,
  args: readonly Argument[],
  isOwn: boolean,
): Outcome[] | undefined {
  const { bound, self, depth } = path.frame;
  return depth < MAX_CALL_DEPTH ? enter(path, { site, bound, lambda, self, args, isOwn, via: "direct" }) : undefined;
}
