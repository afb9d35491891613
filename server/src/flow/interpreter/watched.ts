/** The containers that live handles lead into, and the bodies of a call that may change one. */
import type { CallSite, Holder, Root } from "../../effects/accessPaths";
import { type ChangingTarget, type Subject, mayHoldContainer } from "../../effects/changeSearch";
import type { FunctionSymbol } from "../../semantics/model";
import { type Container, type Place, isContainer } from "../domain/places";
import { ZERO } from "../domain/terms";
import { isHandle, placeOf, traversedBy } from "../domain/values";
import { ownFrame } from "../engine/frame";
import type { Argument, Path } from "../engine/path";
import { holdingPlaceOf } from "../transfer/aliasing";

/** What a call is given: `this`, and each argument by its index. */
export interface Passed {
  object: Place | undefined;
  args: readonly Argument[];
}

/** Within a chain, a callee's own handles do not count: they are watched when that callee is analysed. */
export function watchedContainers({ state, frame }: Path, countsOperands = true): Container[] {
  const watched: Container[] = [];
  const { graph, block } = ownFrame(frame);
  for (const { place, value } of state.store.entries) {
    const anchor = isHandle(value) && !value.death && (traversedBy(value) ?? value.target?.enclosingElement);
    if (!anchor || (place.kind === "slot" && !countsOperands)) continue;
    const { variable } = place.root;
    if (!variable || (graph.lastUse.get(variable) ?? Infinity) >= block.index) addContainersAround(anchor, watched);
  }
  return frame.chain?.watched.filter((container) => watched.includes(container)) ?? watched;
}

function addContainersAround(anchor: Place, containers: Container[]): void {
  for (let place: Place | undefined = anchor; place; place = place.parent) {
    const layout = place.container?.model.layout;
    if (isContainer(place) && layout !== "fixed" && layout !== "view" && !containers.includes(place))
      containers.push(place);
  }
}

/** The watched containers, and those of the elements that are passed by reference. */
export function atStakeIn(path: Path, symbol: FunctionSymbol, args: readonly Argument[]): Container[] {
  const containers = watchedContainers(path);
  if (path.frame.chain) return containers;
  for (const [index, { value }] of args.entries()) {
    const place = symbol.parameters[index]?.isReference ? placeOf(value) : undefined;
    if (place?.enclosingElement) addContainersAround(place, containers);
  }
  return containers;
}

export function killingTargets(
  path: Path,
  site: CallSite,
  containers: readonly Container[],
  { object, args }: Passed,
): ChangingTarget[] {
  const {
    frame,
    analysis: { places, effects },
  } = path;
  const parameters = site.dispatch.kind === "stored" ? [] : site.dispatch.symbol.parameters;
  const passed = args.flatMap(({ value }, index) => {
    const held = path.load(value);
    const pointee = held.kind === "scalar" && held.term.symbolic !== ZERO ? places.knownPointee(held.term) : undefined;
    return [placeOf(value), isHandle(held) ? held.target : pointee].flatMap((place) =>
      place ? [{ index, place }] : [],
    );
  });
  const targets = new Map<object, ChangingTarget>();
  for (const container of containers) {
    const around = passed.filter(
      ({ index, place }) => container.isWithin(place) && parameters[index]?.writable !== false,
    );
    const subject = subjectOf(path, container);
    const isShared =
      container.root.kind === "pointee" || container.root === object?.root || places.escaped.has(container.root);
    if (around.length === 0 && !isShared && subject.holders.length <= Number(holdingPlaceOf(container) !== undefined))
      continue;
    // A callee needs no name for a container that it is given, or that lies in the elements of one.
    const isNameless = (place: Place): boolean => holdingPlaceOf(container) === holdingPlaceOf(place);
    const aliases: Root[] = around
      .filter(({ index, place }) => isNameless(place) && mayHoldContainer(parameters[index]))
      .map(({ index }) => index);
    if (object && container.isWithin(object) && isNameless(object)) aliases.push("this");
    const search = effects.searchFor(subject);
    const outer = site.dispatch.kind === "stored" ? frame.self.declared : object?.declared;
    for (const target of search.changingTargets(site, frame.bound, aliases, frame.allowance, outer)) {
      const key = target.stored ?? target.bound;
      if ((targets.get(key)?.allowance.calls ?? -1) < target.allowance.calls) targets.set(key, target);
    }
  }
  return [...targets.values()];
}

function subjectOf({ state }: Path, container: Container): Subject {
  const holders: Holder[] = [];
  for (let place = holdingPlaceOf(container); place?.declared; place = place.parent && holdingPlaceOf(place.parent))
    holders.push(place.declared);
  const referrers = state.handles().flatMap(({ place, value }) => (value.target === container && place.declared) || []);
  return {
    holders: [...holders.slice(0, 1), ...referrers],
    outerHolders: holders.slice(1),
    model: container.container.model,
  };
}
