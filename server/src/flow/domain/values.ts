/** Values are made only by the functions here, which give all of a kind one shape: V8 then reads them much faster. */
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, Lambda, Loop } from "../../syntax/tree";
import type { Change, Death, HandleKind, Lookup, Origin, Removal } from "../facts";
import type { Container, Place } from "./places";
import { type Term, type Unknown, constant, freshTerm } from "./terms";

/** An erase that has put the next element under a cursor. */
export interface Advance {
  erase: Change;
  loop: Loop;
}

/** A number, or an object of which only its identity is known. */
export interface Scalar {
  readonly kind: "scalar";
  readonly term: Term;
  /** For a constant, and for a size: when it was set. */
  readonly since: number | undefined;
  /** For a size: the last change to it. */
  readonly resizedBy: Change | undefined;
  /** For a size that the function reads: its container, and how much has been taken from it in unsigned arithmetic. */
  readonly sizeOf: Container | undefined;
  readonly shortfall: { node: Expression; amount: number; isUnsigned: boolean } | undefined;
  /** For an index. */
  readonly advanced: Advance | undefined;
  /** For a mapped pointer: the subscript that may have inserted it as null. */
  readonly insertedBy: Lookup | undefined;
  /** For whether a key is there: the search that asked. */
  readonly askedBy: Lookup | undefined;
  /** A pointer that has been followed, or a key. Unseen calls are taken to leave it as it is. */
  readonly pinned: boolean | undefined;
}

/** An iterator, reference, pointer or view. Every lvalue evaluates to a reference. */
export interface Handle {
  readonly kind: HandleKind;
  /** What it leads to. */
  readonly target: Place | undefined;
  /** Where it can move along a container. A reverse iterator holds the position of its base. */
  readonly container: Container | undefined;
  readonly position: Term | undefined;
  readonly reverse: boolean | undefined;
  readonly origin: Origin | undefined;
  readonly death: Death | undefined;
  readonly unset: boolean | undefined;
  /** How far it has moved since it was obtained or last compared. */
  readonly steps: number | undefined;
  readonly tested: boolean | undefined;
  /** When it was obtained. */
  readonly since: number | undefined;
  /** For a search by key: whether the key was there. */
  readonly presence: Term | undefined;
  /** For a search by value: what was looked for. */
  readonly sought: Term | undefined;
  readonly advanced: Advance | undefined;
  readonly removal: Removal | undefined;
  /** Its container is only a guess from the way that it is used. */
  readonly adopted: boolean | undefined;
  /** It names a temporary, or a part of one, whose life a reference would extend. */
  readonly prvalue: boolean | undefined;
  readonly moved: boolean | undefined;
  /** An output iterator that inserts into its target. */
  readonly inserts: boolean | undefined;
  /** For a view: what its size is derived from. */
  readonly identity: Unknown | undefined;
  /** For a reference to a mapped value. */
  readonly lookup: Lookup | undefined;
}

export interface Closure {
  readonly kind: "closure";
  readonly lambda: Lambda;
  readonly captured: readonly VariableSymbol[];
}

export type Value = Scalar | Handle | Closure;

export function scalar(term: Term): Scalar {
  return {
    kind: "scalar",
    term,
    since: undefined,
    resizedBy: undefined,
    sizeOf: undefined,
    shortfall: undefined,
    advanced: undefined,
    insertedBy: undefined,
    askedBy: undefined,
    pinned: undefined,
  };
}

export function scalarWith(from: Scalar, changes: Partial<Scalar>): Scalar {
  const { kind, term, since, resizedBy, sizeOf, shortfall, advanced, insertedBy, askedBy, pinned } = from;
  return Object.assign(
    { kind, term, since, resizedBy, sizeOf, shortfall, advanced, insertedBy, askedBy, pinned },
    changes,
  );
}

export function number(value: number): Scalar {
  return scalar(constant(value));
}

export function unknownValue(nonNegative = false): Scalar {
  return scalar(freshTerm(nonNegative));
}

export function referenceTo(target: Place | undefined): Handle {
  return {
    kind: "reference",
    target,
    container: undefined,
    position: undefined,
    reverse: undefined,
    origin: undefined,
    death: undefined,
    unset: undefined,
    steps: undefined,
    tested: undefined,
    since: undefined,
    presence: undefined,
    sought: undefined,
    advanced: undefined,
    removal: undefined,
    adopted: undefined,
    prvalue: undefined,
    moved: undefined,
    inserts: undefined,
    identity: undefined,
    lookup: undefined,
  };
}

export function handleOf<Fields extends Pick<Handle, "kind"> & Partial<Handle>>(fields: Fields): Handle & Fields {
  return Object.assign(referenceTo(undefined), fields);
}

export function handleWith<From extends Handle>(from: From, changes: Partial<Handle>): From {
  const copy: Handle = {
    kind: from.kind,
    target: from.target,
    container: from.container,
    position: from.position,
    reverse: from.reverse,
    origin: from.origin,
    death: from.death,
    unset: from.unset,
    steps: from.steps,
    tested: from.tested,
    since: from.since,
    presence: from.presence,
    sought: from.sought,
    advanced: from.advanced,
    removal: from.removal,
    adopted: from.adopted,
    prvalue: from.prvalue,
    moved: from.moved,
    inserts: from.inserts,
    identity: from.identity,
    lookup: from.lookup,
  };
  return Object.assign(copy, changes) as From;
}

export function withAdvance(value: Scalar | Handle, advanced: Advance | undefined): Value {
  return value.kind === "scalar" ? scalarWith(value, { advanced }) : handleWith(value, { advanced });
}

export function isHandle(value: Value | undefined): value is Handle {
  return value !== undefined && value.kind !== "scalar" && value.kind !== "closure";
}

/** An iterator or pointer whose place in its container is followed. */
export interface Cursor extends Handle {
  readonly container: Container;
  readonly position: Term;
}

export function isCursor(value: Value | undefined): value is Cursor {
  return isHandle(value) && value.container !== undefined && value.position !== undefined;
}

/** The place that an lvalue names. */
export function placeOf(value: Value | undefined): Place | undefined {
  return value?.kind === "reference" ? value.target : undefined;
}
