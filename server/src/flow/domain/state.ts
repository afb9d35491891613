/** What is known at one point of one path, or of several that have been merged. */
import type { Block } from "../../ir/graph";
import type { Loop, Node } from "../../syntax/tree";
import type { Death, Skip } from "../facts";
import { type Container, KEYS, type Place, SIZE } from "./places";
import type { Reason } from "./reasons";
import { Relations } from "./relations";
import { Store, type StoreEntry } from "./store";
import { type SymbolicValue, type Term, ZERO, freshTerm } from "./terms";
import { type Handle, type Scalar, type Value, isHandle, scalar } from "./values";

/** A branch that could have gone either way, and that the path is still under. */
export interface Guard {
  test: Node;
  time: number;
  inLoop: boolean;
  /** It tests a flag or a mode, and not the container or what a caller passed in. */
  isHidden: boolean;
  /** The container whose size it tests. */
  sized?: Place | undefined;
  block: Block;
  /** How many calls deep it is. */
  depth: number;
}

/** What a path assumes. With `nothing` it is one of several, but the code shows both its target and its object. */
export type Speculation = NonNullable<Death["assumes"]> | "nothing";

export function weakerOf(a: Speculation | undefined, b: Speculation | undefined): Speculation | undefined {
  return a === undefined || a === "nothing" ? (b ?? a) : a;
}

export interface HeldHandle extends StoreEntry {
  readonly value: Handle;
}

const NO_RELATIONS = new Relations();
const NONE: readonly never[] = [];

export class State {
  relations = NO_RELATIONS;
  guards: readonly Guard[] = NONE;
  temporaries: readonly Place[] = NONE;
  /** The loop in whose first pass it is. */
  enteredLoop: Loop | undefined;
  /** A plain loop whose one pass has run, so that the path can only leave it. */
  finishedLoop: Loop | undefined = undefined;
  /** A skip that counts if its loop makes another pass. */
  pendingSkip: Skip | undefined = undefined;
  /** When the path last left a loop before its first pass, with nothing to show that it can. */
  skippedLoopAt = -1;
  /** When the path last ran code that may have stopped on a condition that we cannot see. */
  doubtedAt = -1;

  /** Set while the path runs code that the call need not run, or need not run on this object. */
  speculation: Speculation | undefined = undefined;

  constructor(readonly store = new Store()) {}

  fork(store = this.store.copy()): State {
    const copy = new State(store);
    copy.relations = this.relations;
    copy.guards = this.guards;
    copy.temporaries = this.temporaries;
    copy.enteredLoop = this.enteredLoop;
    copy.finishedLoop = this.finishedLoop;
    copy.pendingSkip = this.pendingSkip;
    copy.skippedLoopAt = this.skippedLoopAt;
    copy.doubtedAt = this.doubtedAt;
    copy.speculation = this.speculation;
    return copy;
  }

  /** An unwritten place has a value derived from its parent's, so a copy of an object need not list its parts. */
  read(place: Place): Value {
    return this.store.get(place) ?? this.defaultOf(place);
  }

  scalarAt(place: Place): Scalar {
    const value = this.read(place);
    return value.kind === "scalar" ? value : scalar(this.identityOf(place).term);
  }

  sizeOf(container: Container): Term {
    return this.scalarAt(container.field(SIZE)).term;
  }

  holding(slot: Place, value: Value): this {
    this.store.set(slot, value);
    return this;
  }

  /** Replaces the whole object. */
  write(place: Place, value: Value): void {
    this.clear(place);
    this.store.set(place, value);
  }

  clear(place: Place): void {
    if (place.hasChildren) this.store.deleteWhere((stored) => stored.isWithin(place));
    else this.store.delete(place);
  }

  copy(from: Place, to: Place): void {
    if (from === to) return;
    const whole = this.read(from);
    const parts = from.hasChildren
      ? this.store.entries.filter(({ place }) => place !== from && place.isWithin(from))
      : [];
    this.write(to, whole);
    for (const { place, value } of parts) this.store.set(place.rebased(from, to), value);
  }

  handles(): HeldHandle[] {
    return this.store.entries.filter((entry): entry is HeldHandle => isHandle(entry.value));
  }

  updateHandles(update: (handle: Handle, holder: Place) => Value | undefined): void {
    for (const { place, value } of this.store.entries) {
      const updated = isHandle(value) && update(value, place);
      if (updated) this.store.set(place, updated);
    }
  }

  under(relations: Relations): this {
    this.relations = relations;
    return this;
  }

  guard(guard: Guard): void {
    this.guards = [...this.guards, guard];
  }

  /** For what holds by definition. */
  order(a: Term, b: Term, reason?: Reason): void {
    this.relations = this.relations.withAtMost(a, b, reason) ?? this.relations;
  }

  /** A new number between two others. */
  between(low: Term | undefined, high: Term | undefined): Term {
    const term = freshTerm(true);
    if (low && (low.symbolic !== ZERO || low.offset > 0)) this.order(low, term);
    if (high) this.order(term, high);
    return term;
  }

  identityOf(place: Place): SymbolicValue {
    const value = this.store.get(place);
    if (value?.kind !== "scalar") return value?.kind === "view" ? value.identity : this.defaultOf(place).term.symbolic;
    const { symbolic, offset } = value.term;
    if (symbolic === ZERO) return place.initial.derive(value.term.key);
    return offset === 0 ? symbolic : symbolic.derive(`+${offset}`);
  }

  private defaultOf(place: Place): Scalar {
    const { parent, label, lastDefault } = place;
    const of = parent && this.identityOf(parent);
    if (lastDefault && lastDefault.of === of) return lastDefault.value;
    const value = scalar((of?.derive(label, label.startsWith("#") || parent?.label === KEYS) ?? place.initial).term);
    value.term.symbolic.home ??= place;
    place.lastDefault = { of, value };
    return value;
  }
}
