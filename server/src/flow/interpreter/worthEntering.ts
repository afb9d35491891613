/** Which calls are worth running on the caller's state. Every other call is treated as unseen code. */
import { ADDRESS, ELEMENT, type Root, holderOf, isName } from "../../effects/accessPaths";
import { MAX_CALL_DEPTH, canWrite } from "../../effects/effects";
import { isHandleType } from "../../effects/pointsTo";
import type { ContainerChange } from "../../effects/summary";
import { ANY_CONTAINER } from "../../ir/graph";
import type { FunctionSymbol, Type } from "../../semantics/model";
import { type Container, type Place, isContainer } from "../domain/places";
import { ZERO } from "../domain/terms";
import { isHandle, placeOf, traversedBy } from "../domain/values";
import { ownFrame } from "../engine/frame";
import { isAccessed, isShownEmpty } from "../engine/merge";
import type { Path } from "../engine/path";
import type { KnownInvocation } from "./unseenCalls";

/** A helper is a getter, guard or search. A function that does more with containers than this is none. */
export const MAX_HELPER_OPERATIONS = 12;
/** How many calls deep helpers are entered. */
export const MAX_HELPER_DEPTH = 3;

export function isHelper({ frame, analysis: { effects } }: Path, symbol: FunctionSymbol): boolean {
  if (symbol.isVirtual || frame.depth >= MAX_HELPER_DEPTH || effects.bodyOf(symbol) === frame.bound) return false;
  return (effects.summaryOf(symbol)?.containerOperations ?? Infinity) <= MAX_HELPER_OPERATIONS;
}

/** Whether what the callee returns or tests can bear on a finding in the analysed function. */
export function mayInform(path: Path, invocation: KnownInvocation): boolean {
  const { node, symbol, call } = invocation;
  if (symbol.isVirtual || path.frame.depth >= MAX_HELPER_DEPTH) return false;
  const type = call?.discarded ? undefined : path.typeOf(node);
  if (type && (symbol.returnsReference || isHandleType(type))) return mayHandOut(path, invocation, type);
  return type?.kind !== "class" && mayGuard(path, invocation, type);
}

/** Whether the handle that the callee returns may lead to a container or into one. */
function mayHandOut({ frame, analysis: { effects } }: Path, { symbol, args }: KnownInvocation, type: Type): boolean {
  if (type.kind === "iterator" || type.kind === "container") return true;
  if (!symbol.returnsReference && !symbol.isMethod && args.length === 0) return false;
  const leadsToContainer = type.kind === "pointer" && type.target.kind === "container";
  return effects.returnedBy(symbol).some(({ root, steps }) => {
    if (root === "unknown") return false;
    if (symbol.returnsReference || leadsToContainer || steps.at(-1) === ADDRESS) return true;
    // A getter's pointer may be the way to the container that its caller hands out.
    return !frame.isOwn && !steps.includes(ELEMENT);
  });
}

/** Whether the callee may test, or fill, a container that the analysed function accesses. */
function mayGuard(path: Path, { symbol, object, args, call }: KnownInvocation, result: Type | undefined): boolean {
  const {
    frame,
    analysis: { effects },
  } = path;
  if (args.some(({ value }) => path.load(value).kind === "iterator")) return true;
  const { accessed, searched, shared } = ownFrame(frame).graph;
  if (accessed.size + searched.size === 0) return false;
  if (call?.takesCondition) return mayStop(path, symbol);
  const isPassed = args.some(({ value }) => {
    const place = placeOf(value);
    return place?.container && (isAccessed(frame, place) || isAccessed(frame, place, "searched"));
  });
  // `if (mesh.count() > 0) use(mesh.points()[0])`: the container has no name here, so any number may be its size.
  const isUnnamed = accessed.has(ANY_CONTAINER) || searched.has(ANY_CONTAINER);
  const mayMeasure = object && isUnnamed && (result?.kind === "bool" || result?.kind === "integer");
  const summary = isPassed || mayMeasure || (object && shared.size > 0) ? effects.summaryOf(symbol) : undefined;
  // Which of a callee's own branches or iterations runs says nothing of what its caller expects.
  const isInDoubt = ({ path: changed, isConditional }: ContainerChange): boolean => {
    const holder = holderOf(changed);
    return isConditional && (holder === undefined || isUnnamed || shared.has(holder));
  };
  if (!summary || summary.changes.some(isInDoubt)) return false;
  // An unseen call would cost the knowledge that the container is empty, though it may do nothing with it.
  if (object?.containersWithin.some((container) => isShownEmpty(path, container))) return true;
  if ([...shared].some((name) => summary.mentions.has(name))) return true;
  return (isPassed || mayMeasure === true) && effects.reaches(symbol, 1, ({ queries }) => queries);
}

export function mayStop({ analysis }: Path, symbol: FunctionSymbol): boolean {
  return analysis.effects.reaches(symbol, MAX_HELPER_DEPTH - 1, (summary) => summary.mayStop);
}

/** Whether the callee may change a container that a live handle leads into. */
export function mayKill(path: Path, { symbol, object, args }: KnownInvocation): boolean {
  if (!canWrite(symbol)) return false;
  const { places, effects } = path.analysis;
  const passed: [Root, Place][] = object ? [["this", object]] : [];
  const anchors = new Set<Place>();
  for (const [index, { value }] of args.entries()) {
    const held = path.load(value);
    const pointee = held.kind === "scalar" && held.term.symbolic !== ZERO ? places.knownPointee(held.term) : undefined;
    for (const place of [placeOf(value), isHandle(held) ? held.target : pointee]) {
      if (place && symbol.parameters[index]?.writable) passed.push([index, place]);
      if (place?.enclosingElement && symbol.parameters[index]?.isReference) anchors.add(place);
    }
  }
  for (const { value } of path.state.handles()) {
    const anchor = !value.death && (traversedBy(value) ?? value.target?.enclosingElement);
    if (anchor) anchors.add(anchor);
  }
  return [...anchors].flatMap(containersAround).some((container) => {
    const aliases = passed.filter(([, place]) => container.isWithin(place)).map(([root]) => root);
    const { root } = container;
    const isShared =
      root === object?.root ||
      (root.kind === "pointee" && (root.via?.kind !== "variable" || container.kind === "field"));
    const target = { holders: holdersOf(container), model: container.container.model };
    return (
      (aliases.length > 0 || isShared) &&
      effects.mayChange(symbol, target, aliases, MAX_CALL_DEPTH - path.frame.depth - 1)
    );
  });
}

function containersAround(anchor: Place): Container[] {
  const containers: Container[] = [];
  for (let place: Place | undefined = anchor; place; place = place.parent) {
    if (isContainer(place) && !["fixed", "view"].includes(place.container.model.layout)) containers.push(place);
  }
  return containers;
}

/** The fields and globals through which a callee would reach the place, innermost first. */
function holdersOf(place: Place): string[] {
  const outer = place.owner ?? place.parent ?? place.via;
  const holders = outer ? holdersOf(outer) : [];
  return place.kind === "field" && isName(place.label) ? [place.label, ...holders] : holders;
}
