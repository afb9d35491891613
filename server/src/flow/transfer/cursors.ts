/** Iterators, and pointers into containers: making, moving and following them. */
import type { Expression, Node } from "../../syntax/tree";
import { checkBounds } from "../evidence/bounds";
import type { Origin } from "../facts";
import { siteOf } from "../engine/frame";
import { markPresent } from "./keys";
import type { Given, Path } from "../engine/path";
import { type Container, type Place, VERSION } from "../domain/places";
import { type Term, ZERO, freshTerm, plus, sameTerm } from "../domain/terms";
import { noteUse } from "../evidence/uses";
import {
  type Cursor,
  type Handle,
  type Value,
  handleOf,
  handleWith,
  isCursor,
  isHandle,
  placeOf,
  referenceTo,
  scalarWith,
} from "../domain/values";

export function keepsSlots({ container }: Container): boolean {
  return ["buffer", "fixed", "view"].includes(container.model.layout);
}

export function isKeyed({ container }: Container): boolean {
  return container.model.shape === "map" || container.model.shape === "set";
}

export function elementAt(path: Path, container: Container, position: Term): Place {
  if (keepsSlots(container)) return container.element(position);
  for (const { value } of path.state.store.entries) {
    const isThere = isCursor(value) && value.container === container && sameTerm(value.position, position);
    if (isThere && value.target && !value.death) return value.target;
  }
  return container.element(position, path.state.scalarAt(container.field(VERSION)).term);
}

export function originAt(path: Path, node: Node, kind: Origin["kind"]): Pick<Handle, "origin" | "since"> {
  return { origin: { node: siteOf(path.frame, node), kind, inCallee: !path.frame.isOwn }, since: path.analysis.now() };
}

export function cursorAt(path: Path, container: Container, position: Term, node: Node, kind: Origin["kind"]): Cursor {
  const target = elementAt(path, container, position);
  return handleOf({ kind: "iterator", container, position, target, ...originAt(path, node, kind) });
}

/** An iterator of unknown origin is taken to belong to the container that it is used with. */
export function adopt(path: Path, given: Given, container: Container, reverse = false): Value {
  const value = path.load(given.value);
  if (value.kind !== "scalar") return value;
  const position = path.state.between(undefined, path.sizeOf(container));
  const cursor: Cursor = handleWith(cursorAt(path, container, position, given.node, "unknown"), {
    adopted: true,
    reverse,
    since: 0,
  });
  const holder = placeOf(given.value);
  if (holder) path.state.write(holder, cursor);
  return cursor;
}

/** Moves by `amount` in the iterator's own direction. Nothing is claimed of a distance that is not known. */
export function advance(path: Path, from: Handle, amount: Term | undefined, operand: Expression, node: Node): Handle {
  if (!isCursor(from))
    return handleWith(from, { target: from.death || !from.target ? from.target : siblingOf(from.target) });
  const { container, reverse } = from;
  const by = amount?.unknown === ZERO ? amount.offset : undefined;
  if (by === 0) return from;
  let position = freshTerm(true);
  if (by !== undefined) position = plus(from.position, reverse ? -by : by);
  else if (amount && !reverse && from.position.unknown === ZERO) position = plus(amount, from.position.offset);
  else if (amount?.unknown.nonNegative && !reverse) path.state.order(from.position, position);

  if (by !== undefined && from.kind === "iterator") {
    const operation = by > 0 ? "forward" : "backward";
    const sides = by > 0 === !reverse ? "high" : "low";
    const isInside = checkBounds(path, {
      node,
      operand,
      container,
      operation,
      position,
      mayBeEnd: true,
      sides,
      cursor: from,
      since: from.since,
    });
    if (!isInside) position = freshTerm(true);
  }
  const steps = by === undefined ? Infinity : (from.steps ?? 0) + by;
  const { kind, origin, death, adopted, since } = from;
  const target = elementAt(path, container, position);
  return handleOf({
    kind,
    container,
    position,
    target,
    reverse,
    origin,
    death,
    adopted,
    since,
    steps,
    tested: from.tested,
  });
}

function siblingOf(target: Place): Place | undefined {
  return target.owner?.element(freshTerm());
}

/** `*p` and `p->`, for whatever `p` is. */
export function follow(path: Path, given: Given, operation: Node): Handle {
  const { state, analysis, frame } = path;
  const value = path.load(given.value);
  const holder = placeOf(given.value);
  if (value.kind === "scalar") {
    if (value.insertedBy && frame.isOwn && !path.relations.differ(value.term, ZERO.term)) {
      value.insertedBy.dereferencedAt ??= operation;
    }
    const type = path.typeOf(given.node);
    if (holder && type.kind === "optional") return handleWith(given.value as Handle, { target: holder.field("value") });
    if (holder && !holder.variable?.isReference && holder.kind !== "variable")
      state.store.set(holder, scalarWith(value, { pinned: true }));
    if (holder) holder.type ??= type;
    return referenceTo(analysis.places.pointee(value.term, holder));
  }
  if (!isHandle(value)) return referenceTo(undefined);
  noteUse(path, value, { node: given.node, operation, use: "dereference" });
  // Having looked at the element that an erase moved under it, the loop may step past it.
  if (value.advanced && holder) state.store.set(holder, handleWith(value, { advanced: undefined }));
  if (value.death || value.unset) return referenceTo(undefined);
  if (!isCursor(value))
    return handleOf({ kind: "reference", target: value.target, origin: value.origin, since: value.since });
  const { container, reverse, since } = value;
  const position = plus(value.position, reverse ? -1 : 0);
  if (value.kind === "iterator") {
    const sides = reverse ? "low" : "high";
    checkBounds(path, {
      node: operation,
      operand: given.node,
      container,
      operation: "dereference",
      position,
      sides,
      cursor: value,
      since,
    });
  }
  return elementUnder(path, value, operation);
}

/** What an iterator gives, with no check. */
export function elementUnder(path: Path, cursor: Cursor, node: Node): Handle {
  const { container, reverse } = cursor;
  const element = (!reverse && cursor.target) || elementAt(path, container, plus(cursor.position, reverse ? -1 : 0));
  if (isKeyed(container)) markPresent(path, container, element);
  const target = container.container.model.iteratesValues ? element.field("second") : element;
  return handleOf({ kind: "reference", target, ...originAt(path, node, "element") });
}
