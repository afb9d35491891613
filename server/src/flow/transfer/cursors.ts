/** Iterators, and pointers into containers: making, moving and following them. */
import type { Expression, Node } from "../../syntax/tree";
import { type Container, type Place, VERSION } from "../domain/places";
import { type Term, ZERO, freshTerm, plus, sameTerm } from "../domain/terms";
import {
  type Cursor,
  type Handle,
  type Iterator,
  type Provenance,
  type Reference,
  type Value,
  isAdvanced,
  isCursor,
  isHandle,
  isReverse,
  isUnset,
  iteratorTo,
  placeOf,
  referenceTo,
} from "../domain/values";
import { siteOf } from "../engine/frame";
import type { Argument, Path } from "../engine/path";
import { checkBounds } from "../evidence/bounds";
import { noteUse } from "../evidence/uses";
import type { Origin } from "../facts";
import { markPresent } from "./keys";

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

export function originAt(path: Path, node: Node, kind: Origin["kind"]): Provenance {
  return { origin: { node: siteOf(path.frame, node), kind, inCallee: !path.frame.isOwn }, since: path.analysis.now() };
}

export function cursorAt(
  path: Path,
  container: Container,
  position: Term,
  node: Node,
  kind: Origin["kind"],
): Cursor<Iterator> {
  const target = elementAt(path, container, position);
  return { ...iteratorTo(target, originAt(path, node, kind)), container, position };
}

/** An iterator of unknown origin is taken to belong to the container that it is used with. */
export function adopt(path: Path, argument: Argument, container: Container, reverse = false): Value {
  const value = path.load(argument.value);
  if (value.kind !== "scalar") return value;
  const position = path.state.between(undefined, path.sizeOf(container));
  const cursor: Iterator = {
    ...cursorAt(path, container, position, argument.node, "unknown"),
    adopted: true,
    reverse,
    since: 0,
  };
  const holder = placeOf(argument.value);
  if (holder) path.state.write(holder, cursor);
  return cursor;
}

/** Moves by `amount` in the iterator's own direction. Nothing is claimed of a distance that is not known. */
export function advance(path: Path, from: Handle, amount: Term | undefined, operand: Expression, node: Node): Handle {
  if (!isCursor(from)) return { ...from, target: from.death || !from.target ? from.target : siblingOf(from.target) };
  const { container } = from;
  const reverse = isReverse(from);
  const by = amount?.symbolic === ZERO ? amount.offset : undefined;
  if (by === 0) return from;
  let position = freshTerm(true);
  if (by !== undefined) position = plus(from.position, reverse ? -by : by);
  else if (amount && !reverse && from.position.symbolic === ZERO) position = plus(amount, from.position.offset);
  else if (amount?.symbolic.nonNegative && !reverse) path.state.order(from.position, position);
  if (from.kind !== "iterator") return { ...from, position, target: elementAt(path, container, position) };

  if (by !== undefined) {
    const operation = by > 0 ? "forward" : "backward";
    const sides = by > 0 === !reverse ? "high" : "low";
    const check = { node, operand, container, operation, position, sides, mayBeEnd: true } as const;
    if (!checkBounds(path, { ...check, cursor: from, since: from.since })) position = freshTerm(true);
  }
  const steps = by === undefined ? Infinity : from.steps + by;
  const target = elementAt(path, container, position);
  return { ...from, position, target, steps, advanced: undefined, search: undefined, removal: undefined };
}

function siblingOf(target: Place): Place | undefined {
  return target.owner?.element(freshTerm());
}

/** `*p` and `p->`, for whatever `p` is. */
export function follow(path: Path, argument: Argument, operation: Node): Reference {
  const { state, analysis, frame } = path;
  const value = path.load(argument.value);
  const holder = placeOf(argument.value);
  if (value.kind === "scalar") {
    if (value.insertedBy && frame.isOwn && !path.relations.differ(value.term, ZERO.term)) {
      value.insertedBy.dereferencedAt ??= operation;
    }
    const type = path.typeOf(argument.node);
    if (holder && type.kind === "optional") return { ...(argument.value as Reference), target: holder.field("value") };
    if (holder && !holder.variable?.isReference && holder.kind !== "variable")
      state.store.set(holder, { ...value, pinned: true });
    if (holder) holder.type ??= type;
    return referenceTo(analysis.places.pointee(value.term, holder));
  }
  if (!isHandle(value)) return referenceTo(undefined);
  noteUse(path, value, { node: argument.node, operation, use: "dereference" });
  // The element that the erase moved here has now been read, so a later `++it` skips nothing.
  if (isAdvanced(value) && holder) state.store.set(holder, { ...value, advanced: undefined });
  if (value.death || isUnset(value)) return referenceTo(undefined);
  if (!isCursor(value)) return referenceTo(value.target, value);
  if (value.kind === "iterator") {
    const { container, reverse, since } = value;
    const position = plus(value.position, reverse ? -1 : 0);
    const sides = reverse ? "low" : "high";
    checkBounds(path, {
      node: operation,
      operand: argument.node,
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
export function elementUnder(path: Path, cursor: Cursor, node: Node): Reference {
  const { container } = cursor;
  const reverse = isReverse(cursor);
  const element = (!reverse && cursor.target) || elementAt(path, container, plus(cursor.position, reverse ? -1 : 0));
  if (isKeyed(container)) markPresent(path, container, element);
  const target = container.container.model.iteratesValues ? element.field("second") : element;
  return referenceTo(target, originAt(path, node, "element"));
}
