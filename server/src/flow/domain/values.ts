/** What an expression evaluates to, and what a place holds. Values are immutable, so states share them. */
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, Lambda, Loop } from "../../syntax/tree";
import type { Change, Death, Lookup, Origin, Removal } from "../facts";
import type { Container, Place } from "./places";
import { SymbolicValue, type Term, constant, freshTerm } from "./terms";

/** An erase that has put the next element under a loop's iterator or index. */
export interface Advance {
  erase: Change;
  loop: Loop;
}

/** A number, or an object of which only the identity is known. */
export interface Scalar {
  readonly kind: "scalar";
  readonly term: Term;
  /** For a constant, and for a size: when it was set. */
  readonly since: number | undefined;
  /** For a size: the last change to it. */
  readonly resizedBy: Change | undefined;
  /** For the result of `size()`: the container. */
  readonly sizeOf: Container | undefined;
  /** For `size() - n`: the subtraction, which may go below zero. */
  readonly shortfall: { node: Expression; amount: number; isUnsigned: boolean } | undefined;
  /** For an index. */
  readonly advanced: Advance | undefined;
  /** For a mapped pointer: the subscript that may have inserted it as null. */
  readonly insertedBy: Lookup | undefined;
  /** For whether a key is there: the search that asked. */
  readonly askedBy: Lookup | undefined;
  /** A pointer that has been dereferenced, or a key. Unseen calls are assumed to leave it as it is. */
  readonly pinned: boolean;
}

/** Where and when a handle was obtained. */
export interface Provenance {
  readonly origin: Origin | undefined;
  readonly since: number;
}

interface HandleBase extends Provenance {
  /** The object that it leads to. */
  readonly target: Place | undefined;
  readonly death: Death | undefined;
}

/** Where a handle stands in a container. Both are missing where that is not followed. */
interface Positioned {
  readonly container: Container | undefined;
  readonly position: Term | undefined;
}

/** Every expression that names an object evaluates to one of these. */
export interface Reference extends HandleBase {
  readonly kind: "reference";
  /** An `xvalue` may be moved from. A `prvalue` is a temporary, or a part of one, whose life a reference extends. */
  readonly category: "lvalue" | "xvalue" | "prvalue";
}

export interface Iterator extends HandleBase, Positioned {
  readonly kind: "iterator";
  /** A reverse iterator holds the position of its base. */
  readonly reverse: boolean;
  /** Default-constructed. */
  readonly unset: boolean;
  /** Its container is only a guess from the way that it is used. */
  readonly adopted: boolean;
  /** How far it has moved since it was obtained. */
  readonly steps: number;
  /** It has been compared with the end, or given to code that may have done that. */
  readonly tested: boolean;
  readonly advanced: Advance | undefined;
  /** For the result of a search: whether it succeeded, as a number, and the value looked for. */
  readonly search: { presence: Term | undefined; sought: Term | undefined } | undefined;
  /** For the new end that `remove` or `unique` gives. */
  readonly removal: Removal | undefined;
}

export interface Pointer extends HandleBase, Positioned {
  readonly kind: "pointer";
  /** It stands for a `back_inserter` or the like, which inserts into its target. */
  readonly inserts: boolean;
}

export interface View extends HandleBase, Positioned {
  readonly kind: "view";
  /** The view as an object, from which its size is derived. */
  readonly identity: SymbolicValue;
}

export type Handle = Reference | Iterator | Pointer | View;

/** A handle whose position in its container is followed. */
export type Cursor<Kind extends Handle = Iterator | Pointer | View> = Kind & {
  readonly container: Container;
  readonly position: Term;
};

export interface Closure {
  readonly kind: "closure";
  readonly lambda: Lambda;
  readonly captured: readonly VariableSymbol[];
}

export type Value = Scalar | Handle | Closure;

const NO_PROVENANCE: Provenance = { origin: undefined, since: 0 };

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
    pinned: false,
  };
}

export function number(value: number): Scalar {
  return scalar(constant(value));
}

export function unknownValue(nonNegative = false): Scalar {
  return scalar(freshTerm(nonNegative));
}

export function referenceTo(target: Place | undefined, { origin, since } = NO_PROVENANCE): Reference {
  return { kind: "reference", target, origin, since, death: undefined, category: "lvalue" };
}

export function prvalue(place: Place): Reference {
  return { ...referenceTo(place), category: "prvalue" };
}

export function iteratorTo(target: Place | undefined, { origin, since } = NO_PROVENANCE): Iterator {
  return {
    kind: "iterator",
    target,
    origin,
    since,
    death: undefined,
    container: undefined,
    position: undefined,
    reverse: false,
    unset: false,
    adopted: false,
    steps: 0,
    tested: false,
    advanced: undefined,
    search: undefined,
    removal: undefined,
  };
}

export function pointerTo(target: Place | undefined, { origin, since } = NO_PROVENANCE): Pointer {
  return {
    kind: "pointer",
    target,
    origin,
    since,
    death: undefined,
    container: undefined,
    position: undefined,
    inserts: false,
  };
}

/** A pointer to where the handle stands, which dies with it. */
export function asPointer({ target, origin, since, death, container, position }: Iterator | Pointer | View): Pointer {
  return { kind: "pointer", target, origin, since, death, container, position, inserts: false };
}

/** A new view that starts where the handle stands, and dies with it. */
export function asView({ target, origin, since, death, container, position }: Iterator | Pointer | View): View {
  return { kind: "view", target, origin, since, death, container, position, identity: new SymbolicValue() };
}

/** A handle of the same kind, of which nothing is known. */
export function untracked({ kind }: Handle): Handle {
  if (kind === "reference") return referenceTo(undefined);
  if (kind === "iterator") return iteratorTo(undefined);
  return kind === "pointer" ? pointerTo(undefined) : asView(pointerTo(undefined));
}

export function isHandle(value: Value | undefined): value is Handle {
  return value !== undefined && value.kind !== "scalar" && value.kind !== "closure";
}

export function isCursor(value: Value | undefined): value is Cursor {
  return isHandle(value) && value.kind !== "reference" && value.container !== undefined && value.position !== undefined;
}

export function isIteratorCursor(value: Value | undefined): value is Cursor<Iterator> {
  return value?.kind === "iterator" && isCursor(value);
}

export function isReverse(handle: Handle): boolean {
  return handle.kind === "iterator" && handle.reverse;
}

export function isXvalue(value: Value): value is Reference & { category: "xvalue" } {
 return value.kind === "reference" && value.category === "xvalue";
}

export function isUnset(handle: Handle): boolean {
  return handle.kind === "iterator" && handle.unset;
}

/** Whether it is what `begin()` or `end()` gave, and has not moved since. */
export function isFreshFrom(value: Value | undefined, origin: "begin" | "end"): boolean {
  return isIteratorCursor(value) && value.origin?.kind === origin && value.steps === 0;
}

export function isAdvanced(value: Value): value is (Scalar | Iterator) & { advanced: Advance } {
  return (value.kind === "scalar" || value.kind === "iterator") && value.advanced !== undefined;
}

/** The container that a handle moves along. A reference has none. */
export function traversedBy(handle: Handle): Container | undefined {
  return handle.kind === "reference" ? undefined : handle.container;
}

/** The place whose life a handle depends on. */
export function anchorOf(handle: Handle): Place | undefined {
  return traversedBy(handle) ?? handle.target;
}

/** The innermost container that a handle leads into. */
export function ownerOf(handle: Handle): Place | undefined {
  return traversedBy(handle) ?? handle.target?.enclosingElement?.owner;
}

/** The place that an lvalue names. */
export function placeOf(value: Value | undefined): Place | undefined {
  return value?.kind === "reference" ? value.target : undefined;
}
