import type { VariableSymbol } from "../semantics/model";
import type { Expression, Lambda, Loop } from "../syntax/tree";
import type { Change, Death, HandleKind, Lookup, Origin, Removal } from "./facts";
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
  readonly since?: number;
  /** For a size: the last change to it. */
  readonly resizedBy?: Change;
  /** For a size that the function reads: its container, and how much has been taken from it in unsigned arithmetic. */
  readonly sizeOf?: Container;
  readonly shortfall?: { node: Expression; amount: number; isUnsigned: boolean };
  /** For an index. */
  readonly advanced?: Advance;
  /** For a mapped pointer: the subscript that may have inserted it as null. */
  readonly insertedBy?: Lookup;
  /** For whether a key is there: the search that asked. */
  readonly askedBy?: Lookup;
  /** A pointer that has been followed, or a key. Unseen calls are taken to leave it as it is. */
  readonly pinned?: boolean;
}

/** An iterator, reference, pointer or view. Every lvalue evaluates to a reference. */
export interface Handle {
  readonly kind: HandleKind;
  /** What it leads to. */
  readonly target: Place | undefined;
  /** Where it can move along a container. A reverse iterator holds the position of its base. */
  readonly container?: Container;
  readonly position?: Term;
  readonly reverse?: boolean;
  readonly origin?: Origin;
  readonly death?: Death;
  readonly unset?: boolean;
  /** How far it has moved since it was obtained or last compared. */
  readonly steps?: number;
  readonly tested?: boolean;
  /** When it was obtained. */
  readonly since?: number;
  /** For a search by key: whether the key was there. */
  readonly presence?: Term;
  /** For a search by value: what was looked for. */
  readonly sought?: Term;
  readonly advanced?: Advance;
  readonly removal?: Removal;
  /** Its container is only a guess from the way that it is used. */
  readonly adopted?: boolean;
  /** It names a temporary, or a part of one, whose life a reference would extend. */
  readonly prvalue?: boolean;
  readonly moved?: boolean;
  /** An output iterator that inserts into its target. */
  readonly inserts?: boolean;
  /** For a view: what its size is derived from. */
  readonly identity?: Unknown;
  /** For a reference to a mapped value. */
  readonly lookup?: Lookup;
}

export interface Closure {
  readonly kind: "closure";
  readonly lambda: Lambda;
  readonly captured: readonly VariableSymbol[];
}

export type Value = Scalar | Handle | Closure;

export function scalar(term: Term): Scalar {
  return { kind: "scalar", term };
}

export function number(value: number): Scalar {
  return scalar(constant(value));
}

export function unknownValue(nonNegative = false): Scalar {
  return scalar(freshTerm(nonNegative));
}

export function referenceTo(target: Place): Handle {
  return { kind: "reference", target };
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
