/** Merges two states into one that holds on both paths. What differs is forgotten, so a merge never makes a finding. */
import type { Imprecision } from "./imprecision";
import { type LoopHead, type Merged, joinRelations } from "./joinRelations";
import { type Place, RESERVED, SIZE, isContainer } from "./places";
import type { Relations } from "./relations";
import { type State, weakerOf } from "./state";
import { Store, type StoreEntry } from "./store";
import { SymbolicValue, type Term, constant, plus, sameTerm } from "./terms";
import {
  type Handle,
  type Iterator,
  type Pointer,
  type Reference,
  type Scalar,
  type Value,
  type View,
  isHandle,
  isReverse,
  scalar,
  unknownValue,
} from "./values";

export function join(first: State, second: State, imprecision: Imprecision): State {
  return new Join(first, second, imprecision, undefined).run();
}

/** For the state at a loop head and one that comes round again: one that stands for every pass. */
export function widen(seen: State, again: State, imprecision: Imprecision, head: LoopHead): State {
  return new Join(seen, again, imprecision, head).run();
}

class Join {
  private readonly merged: Merged[] = [];

  constructor(
    private readonly first: State,
    private readonly second: State,
    private readonly imprecision: Imprecision,
    private readonly head: LoopHead | undefined,
  ) {}

  run(): State {
    const { first, second, head } = this;
    const entries: StoreEntry[] = [];
    for (const entry of first.store.entries) {
      const { place, value } = entry;
      const other = second.store.get(place);
      if (other === value) entries.push(entry);
      else if (other || !this.isIdle(place, value, second))
        entries.push({ place, value: this.at(place, value, other) });
    }
    for (const { place, value } of second.store.entries) {
      if (first.store.has(place) || (head && isMadeIn(head, place)) || this.isIdle(place, value, first)) continue;
      entries.push({ place, value: this.at(place, undefined, value) });
    }
    const state = first.fork(new Store(entries));
    state.relations = joinRelations(first.relations, second.relations, this.merged, this.imprecision, head);
    state.guards = first.guards.filter(({ test }) => second.guards.some((guard) => guard.test === test));
    state.temporaries = first.temporaries.filter((place) => second.temporaries.includes(place));
    state.skippedLoopAt = Math.min(first.skippedLoopAt, second.skippedLoopAt);
    state.doubtedAt = Math.max(first.doubtedAt, second.doubtedAt);
    state.speculation = weakerOf(first.speculation, second.speculation);
    return state;
  }

  /** Whether a place that only one path has written can be left out of the join with no loss. */
  private isIdle(place: Place, value: Value, other: State): boolean {
    if (place.label === SIZE || place.label === RESERVED || !place.parent) return false;
    if (value.kind === "scalar" && value.pinned) return place.enclosingElement !== undefined;
    return !place.hasChildren && !other.relations.mentions(other.scalarAt(place).term.symbolic);
  }

  private at(place: Place, a: Value | undefined, b: Value | undefined): Value {
    const x = a ?? this.first.read(place);
    const y = b ?? this.second.read(place);
    // No bound on a flag is worth its edges.
    const isFlag =
      place.type?.kind === "bool" && x.kind === "scalar" && y.kind === "scalar" && !sameTerm(x.term, y.term);
    return isFlag ? unknownValue() : this.values(x, y, !(a && b));
  }

  private values(a: Value, b: Value, oneIsDefault: boolean): Value {
    if (a.kind === "scalar" && b.kind === "scalar") return this.scalars(a, b, oneIsDefault);
    if (isHandle(a) && isHandle(b)) return this.handles(a, b);
    if (a.kind === "closure" && b.kind === "closure" && a.lambda === b.lambda) return a;
    return unknownValue();
  }

  private scalars(a: Scalar, b: Scalar, oneIsDefault: boolean): Scalar {
    // A pointer that one path has followed is still that pointer on the other.
    if (oneIsDefault && (a.pinned || b.pinned)) return a.pinned ? a : b;
    const term = this.terms(a.term, b.term);
    if (term === a.term && a.advanced === b.advanced) return a.insertedBy === b.insertedBy ? a : scalar(term);
    const resizedBy = b.resizedBy ?? a.resizedBy;
    if (!resizedBy && !a.advanced && !a.sizeOf) return scalar(term);
    const sizeOf = a.sizeOf === b.sizeOf ? a.sizeOf : undefined;
    const shortfall = a.shortfall?.node === b.shortfall?.node ? a.shortfall : undefined;
    return { ...scalar(term), advanced: a.advanced && b.advanced, resizedBy, sizeOf, shortfall };
  }

  private handles(a: Handle, b: Handle): Value {
    if (a.kind === "reference" && b.kind === "reference")
      return {
        ...a,
        ...this.referents(a, b),
        category: a.category === "prvalue" || b.category === "prvalue" ? "prvalue" : "lvalue",
      };
    if (a.kind === "iterator" && b.kind === "iterator") return this.iterators(a, b);
    if (a.kind === "pointer" && b.kind === "pointer")
      return { ...a, ...this.positions(a, b), inserts: a.inserts && b.inserts };
    if (a.kind === "view" && b.kind === "view")
      return { ...a, ...this.positions(a, b), identity: a.identity === b.identity ? a.identity : new SymbolicValue() };
    return unknownValue();
  }

  private iterators(a: Iterator, b: Iterator): Iterator {
    const common = (x: Term | undefined, y: Term | undefined): Term | undefined => (sameTerm(x, y) ? x : undefined);
    return {
      ...a,
      ...this.positions(a, b),
      reverse: a.reverse && b.reverse,
      unset: a.unset && b.unset,
      adopted: a.adopted || b.adopted,
      steps: a.steps === b.steps ? a.steps : 0,
      tested: a.tested || b.tested,
      advanced: a.advanced && b.advanced,
      search: a.search &&
        b.search && {
          presence: common(a.search.presence, b.search.presence),
          sought: common(a.search.sought, b.search.sought),
        },
      removal: undefined,
    };
  }

  private positions(a: Iterator | Pointer | View, b: Iterator | Pointer | View): Omit<Pointer, "kind" | "inserts"> {
    const container = a.container && b.container && this.places(a.container, b.container);
    if (container && !isContainer(container)) container.container = a.container?.container;
    const isPlaced = isContainer(container) && isReverse(a) === isReverse(b);
    return {
      ...this.referents(a, b),
      container: isPlaced ? container : undefined,
      position: isPlaced && a.position && b.position ? this.terms(a.position, b.position) : undefined,
    };
  }

  private referents(a: Handle, b: Handle): Omit<Reference, "kind" | "category"> {
    return {
      target: a.target && b.target && this.places(a.target, b.target),
      origin: a.origin?.kind === b.origin?.kind ? a.origin : a.origin && { node: a.origin.node, kind: "unknown" },
      since: Math.max(a.since, b.since),
      death: a.death && b.death && (a.death.certain ? a.death : b.death),
    };
  }

  private places(a: Place, b: Place): Place | undefined {
    if (a === b) return a;
    if (a.kind !== b.kind || !a.parent || !b.parent) return undefined;
    if (a.kind === "field") return a.label === b.label ? this.places(a.parent, b.parent)?.field(a.label) : undefined;
    const owner = a.owner && b.owner && this.places(a.owner, b.owner);
    if (!owner || !a.index || !b.index) return undefined;
    const version = a.version && b.version ? this.terms(a.version, b.version) : (a.version ?? b.version);
    return owner.element(this.terms(a.index, b.index), version);
  }

  /** Pairs that differ alike share a symbolic value, which keeps them in step. */
  private terms(first: Term, second: Term): Term {
    if (sameTerm(first, second)) return first;
    const distance = second.offset - first.offset;
    let merged = this.merged.find(
      (each) =>
        each.first.symbolic === first.symbolic &&
        each.second.symbolic === second.symbolic &&
        each.second.offset - each.first.offset === distance,
    );
    if (!merged) {
      const symbolic = new SymbolicValue(
        isCount(first, this.first.relations) && isCount(second, this.second.relations),
      );
      this.merged.push((merged = { symbolic, first, second }));
      this.imprecision.noteJoin(merged, this.head);
    }
    return plus(merged.symbolic.term, first.offset - merged.first.offset);
  }
}

function isMadeIn({ watermark }: LoopHead, place: Place): boolean {
  return (
    (place.enclosingElement?.index?.symbolic.birth ?? 0) > watermark ||
    (place.root.kind === "pointee" && (place.root.pointer?.symbolic.birth ?? 0) > watermark) ||
    place.root.kind === "temporary"
  );
}

function isCount(term: Term, relations: Relations): boolean {
  return term.symbolic.nonNegative && (term.offset >= 0 || relations.atMost(constant(0), term));
}
