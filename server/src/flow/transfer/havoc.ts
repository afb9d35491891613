/** Havoc: unseen code erases what is known of the places that it can reach. It invalidates no handle. */
import type { Node } from "../../syntax/tree";
import { type Container, EPOCH, type Place, RESERVED, SIZE, VERSION } from "../domain/places";
import { reasonAt } from "../domain/reasons";
import type { StoreEntry } from "../domain/store";
import { type Term, ZERO } from "../domain/terms";
import {
  type Cursor,
  type Value,
  isAdvanced,
  isCursor,
  isFreshFrom,
  isHandle,
  isReverse,
  scalar,
  unknownValue,
} from "../domain/values";
import { ownFrame, siteOf } from "../engine/frame";
import type { Path } from "../engine/path";
import { forgetAbsentKeys, presentKeys } from "./keys";

export function havoc(path: Path, root: Place, cause?: Node, visited: Place[] = []): void {
  if (visited.includes(root)) return;
  visited.push(root);
  const { state, analysis } = path;
  const allRetained = root.containersWithin.map((container) => retainedOf(path, container, cause));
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
  for (const retained of allRetained) if (retained) restore(path, retained);
  for (const place of onward) if (place.hasChildren || state.store.has(place)) havoc(path, place, cause, visited);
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
export function havocShared(path: Path, cause: Node): void {
  const { places } = path.analysis;
  if (places.globals.hasChildren) havoc(path, places.globals, cause);
  for (const place of places.escaped) havoc(path, place, cause);
}

export function escape(path: Path, value: Value): void {
  for (const place of placesReachedBy(path, value)) {
    if (place.root.kind === "variable") path.analysis.places.escaped.add(place);
  }
}

/** For code that did not parse. */
export function havocMentioned(path: Path, names: ReadonlySet<string>, mayHideTest: boolean): void {
  const { state, analysis, frame } = path;
  for (const variable of frame.graph.lastUse.keys()) {
    if (!names.has(variable.name) || variable.storage === "field") continue;
    const place = analysis.places.variable(variable);
    const held = state.read(place);
    if (!variable.isReference && held.kind === "scalar") havoc(path, place);
    else if (!variable.isReference) state.write(place, unknownValue());
    const target = held.kind === "scalar" ? analysis.places.pointee(held.term, place) : isHandle(held) && held.target;
    if (target) havoc(path, target);
  }
  havoc(path, frame.self);
  havoc(path, analysis.places.globals);
  if (!mayHideTest) return;
  state.updateHandles((handle) =>
    handle.death || isAdvanced(handle)
      ? unknownValue()
      : handle.kind === "iterator"
        ? { ...handle, tested: true }
        : undefined,
  );
  path.doubt();
}

/** Notes that an object has changed, so that a `const` method of it may give another answer. */
export function touch({ state }: Path, { root }: Place): void {
  if (root.isQueried) state.store.set(root.field(EPOCH), unknownValue());
}

type HeldCursor = StoreEntry & { value: Cursor };

/** What is still assumed of a container after unseen code: it has not shrunk, and an iterator at its end stays there. */
interface Retained {
  container: Container;
  /** Missing where nothing is known of it, and no iterator rests on it. */
  size: Term | undefined;
  /** The numbering of its elements, where an iterator rests on that. */
  version: Value | undefined;
  present: Place[];
  atEnd: HeldCursor[];
}

function retainedOf(path: Path, container: Container, cause: Node | undefined): Retained | undefined {
  const { state, relations } = path;
  if (cause) noteOpaqueCall(path, container, cause);
  if (container.container.type.fixedSize !== undefined) return undefined;
  const size = path.sizeOf(container);
  const present = presentKeys(path, container);
  const cursors = state.store.entries.filter(
    (entry): entry is HeldCursor => isCursor(entry.value) && entry.value.container === container,
  );
  const isKnown =
    cursors.length > 0 ||
    (size.symbolic === ZERO ? size.offset > 0 : size.offset !== 0 || relations.mentions(size.symbolic));
  if (!isKnown && present.length === 0) return undefined;
  const isNumbered = cursors.length > 0 && container.container.model.layout !== "buffer";
  return {
    container,
    size: isKnown ? size : undefined,
    version: isNumbered ? state.scalarAt(container.field(VERSION)) : undefined,
    present,
    atEnd: cursors.filter(({ value }) => relations.atMost(size, value.position)),
  };
}

function restore(path: Path, { container, size, version, present, atEnd }: Retained): void {
  const { state, analysis } = path;
  if (present.length > 0) forgetAbsentKeys(path, container, present);
  if (!size) return;
  const grown = path.sizeOf(container);
  state.store.set(container.field(SIZE), scalar(grown));
  if (version) state.store.set(container.field(VERSION), version);
  state.order(size, grown, reasonAt(analysis.now(), { soft: true }));
  for (const { place, value: handle } of atEnd) {
    // `begin()` of an empty container equalled `end()`, and need not once the container may have grown.
    const isAtStart = isFreshFrom(handle, "begin") && !isReverse(handle);
    const position = isAtStart ? handle.position : grown;
    if (state.store.get(place) === handle) state.store.set(place, { ...handle, position });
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
