/** Sets up the call of a stored lambda or function, whose objects come from where it was stored. */
import {
  type AccessPath,
  type CallSite,
  ELEMENT,
  type Holder,
  holderOf,
  isHolder,
  isPrivate,
  isSameHolder,
} from "../../effects/accessPaths";
import { eventKeysIn } from "../../effects/eventKeys";
import type { CallTarget } from "../../effects/targets";
import { capturedBy } from "../../ir/lowerExpression";
import type { VariableSymbol } from "../../semantics/model";
import type { Call, Expression } from "../../syntax/tree";
import type { Place } from "../domain/places";
import { weakerOf } from "../domain/state";
import { freshTerm } from "../domain/terms";
import { unknownValue } from "../domain/values";
import type { Chain, Frame } from "../engine/frame";
import type { Argument, Path } from "../engine/path";
import { placeAt } from "../transfer/aliasing";
import { type Activation, chainAt } from "./enter";

/** Nothing where the callable was stored in another object than the one that it is called from. */
export function callbackAt(
  path: Path,
  site: CallSite,
  { bound, lambda, stored }: CallTarget,
  given: readonly Argument[],
): Activation | undefined {
  if (isForAnotherEvent(path.frame, site, stored?.keys ?? [])) return undefined;
  const { places } = path.analysis;
  const outer = chainAt(path);
  const chain: Chain = { watched: outer.watched, aliases: new Map(outer.aliases), foreign: new Set(outer.foreign) };
  const self = isCalledOnThis(site.node as Call) ? path.frame.self : places.pointee(freshTerm(), undefined);
  if (self !== path.frame.self) chain.foreign.add(self);
  for (const variable of lambda ? capturedBy(lambda, bound) : []) {
    // A lambda that the analysed function itself has made shares its variables.
    if (bound === path.analysis.bound || variable.storage === "field" || variable.storage === "global") continue;
    const [place, value] = [places.variable(variable), unknownValue()];
    path.state.write(place, value);
    chain.foreign.add(place).add(places.pointee(value.term, place));
  }

  const owners = stored?.target && site.receiver[0] && commonOwner(path, site.receiver[0], stored.target);
  if (owners === "distinct") return undefined;
  // A bound method sees none of the variables of the function that bound it.
  const isOnThis = stored?.source.kind === "function" && stored.source.isOnThis && stored.target?.root === "this";
  const sharesThis = lambda !== undefined || isOnThis;
  const named = owners && sharesThis && stored?.bound && placeAt(path, stored.bound, self, owners.there);
  if (owners && named && named !== owners.here) chain.aliases.set(named, { place: owners.here, assumes: "nothing" });
  if (!owners) path.state.speculation = weakerOf(path.state.speculation, "target");

  // What `std::bind` supplies mostly comes before the placeholders.
  const { parameters } = lambda ?? bound.definition.declaration;
  const args = [...parameters.slice(given.length).map(() => undefined), ...given];
  return { site: site.node, bound, lambda, self, args, via: "callback", chain };
}

/**
 * The object that holds the callable: its place at the call, and its path where the callable was stored. In
 * `door.opened.connect(…)` and `opened.emit()`, it is `*this` here and `door` there.
 */
function commonOwner(
  path: Path,
  called: AccessPath,
  stored: AccessPath,
): { here: Place; there: AccessPath } | "distinct" | undefined {
  const { bound, self } = path.frame;
  const holder = holderOf(stored);
  const isParameter = !holderOf(called);
  const calledEnd = holder ? called.steps.findLastIndex((step) => isHolder(step) && isSameHolder(step, holder)) : -1;
  if (!isParameter && calledEnd < 0) return undefined;
  const steps = isParameter ? [...stored.steps] : stored.steps.slice(0, stored.steps.findLastIndex(isHolder));
  let here = isParameter
    ? self
    : placeAt(path, bound, self, { root: called.root, steps: called.steps.slice(0, calledEnd) });
  for (
    let last = steps.at(-1);
    here?.kind === "field" && last && isHolder(last) && !isReference(last);
    last = steps.at(-1)
  ) {
    if (last.name !== here.label) return "distinct";
    steps.pop();
    here = here.parent;
  }
  if (!here || here.kind === "element" || steps.at(-1) === ELEMENT) return undefined;
  // A local of another function is no member, and no global.
  const isLocal =
    steps.length === 0 && isPrivate({ root: stored.root, steps }) && !(stored.root as VariableSymbol).isReference;
  return isLocal && here.kind === "field" ? "distinct" : { here, there: { root: stored.root, steps } };
}

/** `on("done", f)` stores `f` in a table of handlers, and `fire("progress")` does not call it. */
function isForAnotherEvent({ caller }: Frame, { receiver }: CallSite, storedUnder: readonly string[]): boolean {
  const call = caller?.site as Expression | undefined;
  const fired = caller && call?.kind === "call" ? eventKeysIn(call.arguments, caller.frame.bound) : [];
  const isInTable = receiver.some(({ steps }) => steps.includes(ELEMENT));
  return isInTable && fired.length > 0 && storedUnder.length > 0 && !fired.some((key) => storedUnder.includes(key));
}

/** `(this->*method)()` */
function isCalledOnThis({ callee }: Call): boolean {
  return callee.kind === "opaque" && callee.operands[0]?.kind === "this";
}

function isReference(holder: Holder): boolean {
  return "isReference" in holder && holder.isReference === true;
}
