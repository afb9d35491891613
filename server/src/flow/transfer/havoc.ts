/** Unseen code drops the facts about what it can reach, and kills nothing. */
import type { Node } from "../../syntax/tree";
import { ownFrame, siteOf } from "../engine/frame";
import { forgetAbsentKeys, presentKeys } from "./keys";
import type { Path } from "../engine/path";
import { type Container, EPOCH, type Place, RESERVED, SIZE, VERSION } from "../domain/places";
import { reasonAt } from "../domain/reasons";
import type { HeldHandle } from "../domain/state";
import { type Term, ZERO } from "../domain/terms";
import { type Value, handleWith, isCursor, isHandle, scalar, unknownValue } from "../domain/values";

export function forget(path: Path, root: Place, cause?: Node, visited: Place[] = []): void {
  if (visited.includes(root)) return;
  visited.push(root);
  const { state, analysis } = path;
  const beliefs = root.containersWithin.map((container) => beliefAbout(path, container, cause));
  const within = state.store.entries.filter(({ place }) => place.isWithin(root));
  const onward: Place[] = [];
  for (const { place, value } of within) {
    const isPinned = value.kind === "scalar" && value.pinned === true;
    if (place.label !== RESERVED && (!isPinned || place === root)) state.store.delete(place);
    if (isPinned) onward.push(analysis.places.pointee(value.term, place));
    else if (value.kind !== "scalar") onward.push(...placesReachedBy(path, value));
  }
  state.store.set(root, unknownValue());
  touch(path, root);
  for (const belief of beliefs) if (belief) restore(path, belief);
  for (const place of onward) if (place.hasChildren || state.store.has(place)) forget(path, place, cause, visited);
}

/** What code that is given this value may change. */
export function placesReachedBy(path: Path, value: Value): Place[] {
  if (value.kind === "closure") {
    const { lambda, captured } = value;
    const isShared = (name: string): boolean =>
      lambda.captures.find((capture) => capture.name === name)?.byReference ?? lambda.defaultCapture === "&";
    const locals = captured.filter(({ storage }) => storage !== "field" && storage !== "global");
    const places = locals.flatMap((variable) => {
      const place = path.analysis.places.variable(variable);
      const held = path.state.read(place);
      if (!variable.isReference && variable.type.kind !== "pointer") return isShared(variable.name) ? [place] : [];
      const target =
        held.kind === "scalar" ? path.analysis.places.pointee(held.term, place) : isHandle(held) && held.target;
      return [...(target ? [target] : []), ...(!variable.isReference && isShared(variable.name) ? [place] : [])];
    });
    const seesThis = lambda.defaultCapture !== undefined || lambda.captures.some(({ name }) => name === "this");
    return seesThis ? [...places, path.frame.self] : places;
  }
  return value.kind === "pointer" && value.target && !value.death ? [value.target] : [];
}

/** Any call may reach the globals, and the locals whose address has got out. */
export function forgetShared(path: Path, cause: Node): void {
  const { places, escaped } = path.analysis;
  if (places.globals.hasChildren) forget(path, places.globals, cause);
  for (const place of escaped) forget(path, place, cause);
}

export function escape(path: Path, value: Value): void {
  for (const place of placesReachedBy(path, value)) {
    if (place.root.kind === "variable") path.analysis.escaped.add(place);
  }
}

/** For code that did not parse. */
export function forgetEverything(path: Path, { start, end }: Node): void {
  const { state, analysis, frame } = path;
  const words = new Set(frame.bound.definition.file.text.slice(start, end).match(/[\p{L}\p{N}_$]+/gu));
  for (const variable of frame.graph.lastUse.keys()) {
    if (!words.has(variable.name) || variable.storage === "field") continue;
    const place = analysis.places.variable(variable);
    const held = state.read(place);
    if (!variable.isReference && held.kind === "scalar") forget(path, place);
    else if (!variable.isReference) state.write(place, unknownValue());
    const target = held.kind === "scalar" ? analysis.places.pointee(held.term, place) : isHandle(held) && held.target;
    if (target) forget(path, target);
  }
  forget(path, frame.self);
  forget(path, analysis.places.globals);
  // It may also have left the loop or the function.
  state.updateHandles((handle) =>
    handle.death || handle.advanced ? unknownValue() : handleWith(handle, { tested: true }),
  );
  path.doubt();
}

/** Notes that an object has changed, so that a `const` method of it may give another answer. */
export function touch({ state }: Path, { root }: Place): void {
  if (root.isQueried) state.store.set(root.field(EPOCH), unknownValue());
}

/** The little that is safe to go on believing of a container: it has not shrunk, and its end is its end. */
interface Belief {
  container: Container;
  /** Missing where nothing is known of it, and no iterator rests on it. */
  size: Term | undefined;
  /** The numbering of its elements, where an iterator rests on that. */
  version: Value | undefined;
  present: Place[];
  atEnd: HeldHandle[];
}

function beliefAbout(path: Path, container: Container, cause: Node | undefined): Belief | undefined {
  const { state, relations } = path;
  if (cause) noteOpaqueCall(path, container, cause);
  if (container.container.type.fixedSize !== undefined) return undefined;
  const size = path.sizeOf(container);
  const present = presentKeys(path, container);
  const cursors = state.store.entries.filter(
    (entry): entry is HeldHandle => isHandle(entry.value) && entry.value.container === container,
  );
  const isKnown =
    cursors.length > 0 ||
    (size.unknown === ZERO ? size.offset > 0 : size.offset !== 0 || relations.mentions(size.unknown));
  if (!isKnown && present.length === 0) return undefined;
  const isNumbered = cursors.length > 0 && container.container.model.layout !== "buffer";
  return {
    container,
    size: isKnown ? size : undefined,
    version: isNumbered ? state.scalarAt(container.field(VERSION)) : undefined,
    present,
    atEnd: cursors.filter(({ value }) => isCursor(value) && relations.atMost(size, value.position)),
  };
}

function restore(path: Path, { container, size, version, present, atEnd }: Belief): void {
  const { state, analysis } = path;
  if (present.length > 0) forgetAbsentKeys(path, container, present);
  if (!size) return;
  const grown = path.sizeOf(container);
  state.store.set(container.field(SIZE), scalar(grown));
  if (version) state.store.set(container.field(VERSION), version);
  state.order(size, grown, reasonAt(analysis.now(), { soft: true }));
  for (const { place, value: handle } of atEnd) {
    // An iterator at the start of a container that was empty says nothing now.
    const position = handle.origin?.kind === "begin" && !handle.steps && !handle.reverse ? handle.position : grown;
    if (state.store.get(place) === handle) state.store.set(place, handleWith(handle, { position }));
  }
}

function noteOpaqueCall(path: Path, container: Container, cause: Node): void {
  const site = siteOf(path.frame, cause);
  if (!ownFrame(path.frame).block.loop) return;
  for (const loop of path.recorder.facts.loops) {
    const isInside = loop.node.start <= site.start && site.end <= loop.node.end;
    if (isInside && loop.walk?.container === container.container && !loop.opaqueCalls.includes(site))
      loop.opaqueCalls.push(site);
  }
}
