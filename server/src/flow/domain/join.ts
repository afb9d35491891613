/** Merges two states into one that holds on both paths. What differs is forgotten, so a merge never makes a finding. */
import { type LoopHead, type Merged, joinRelations } from "./joinRelations";
import { type Place, RESERVED, SIZE, isContainer } from "./places";
import type { Relations } from "./relations";
import type { State } from "./state";
import { type Entry, Store } from "./store";
import { type Term, Unknown, constant, plus, sameTerm } from "./terms";
import { type Handle, type Scalar, type Value, handleOf, isHandle, scalar, scalarWith, unknownValue } from "./values";

export function join(first: State, second: State): State {
  return new Join(first, second, undefined).run();
}

/** For the state at a loop head and one that comes round again: one that stands for every pass. */
export function widen(seen: State, again: State, head: LoopHead): State {
  return new Join(seen, again, head).run();
}

class Join {
  private readonly merged: Merged[] = [];

  constructor(
    private readonly first: State,
    private readonly second: State,
    private readonly head: LoopHead | undefined,
  ) {}

  run(): State {
    const { first, second, head } = this;
    const entries: Entry[] = [];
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
    state.relations = joinRelations(first.relations, second.relations, this.merged, head);
    state.guards = first.guards.filter(({ test }) => second.guards.some((guard) => guard.test === test));
    state.temporaries = first.temporaries.filter((place) => second.temporaries.includes(place));
    state.skippedLoopAt = Math.min(first.skippedLoopAt, second.skippedLoopAt);
    state.doubtedAt = Math.max(first.doubtedAt, second.doubtedAt);
    return state;
  }

  /** What only one path has stored is dropped where nothing is known of the value that then takes its place. */
  private isIdle(place: Place, value: Value, other: State): boolean {
    if (place.label === SIZE || place.label === RESERVED || !place.parent) return false;
    if (value.kind === "scalar" && value.pinned) return place.enclosingElement !== undefined;
    return !place.hasChildren && !other.relations.mentions(other.scalarAt(place).term.unknown);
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
    if (isHandle(a) && isHandle(b) && a.kind === b.kind) return this.handles(a, b);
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
    return scalarWith(scalar(term), { advanced: a.advanced && b.advanced, resizedBy, sizeOf, shortfall });
  }

  private handles(a: Handle, b: Handle): Value {
    const container = a.container && b.container && this.places(a.container, b.container);
    if (container && !isContainer(container)) container.container = a.container?.container;
    const isPlaced = isContainer(container) && !a.reverse === !b.reverse;
    return handleOf({
      kind: a.kind,
      target: a.target && b.target && this.places(a.target, b.target),
      container: isPlaced ? container : undefined,
      position: isPlaced && a.position && b.position ? this.terms(a.position, b.position) : undefined,
      reverse: a.reverse && b.reverse,
      origin: a.origin?.kind === b.origin?.kind ? a.origin : a.origin && { node: a.origin.node, kind: "unknown" },
      death: a.death && b.death && (a.death.certain ? a.death : b.death),
      unset: a.unset && b.unset,
      steps: a.steps === b.steps ? a.steps : 0,
      tested: a.tested || b.tested,
      since: Math.max(a.since ?? 0, b.since ?? 0),
      presence: sameTerm(a.presence, b.presence) ? a.presence : undefined,
      sought: sameTerm(a.sought, b.sought) ? a.sought : undefined,
      advanced: a.advanced && b.advanced,
      adopted: a.adopted || b.adopted,
      prvalue: a.prvalue || b.prvalue,
      identity: a.identity === b.identity ? a.identity : new Unknown(),
    });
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

  /** Pairs that differ alike share an unknown, which keeps them in step. */
  private terms(first: Term, second: Term): Term {
    if (sameTerm(first, second)) return first;
    const distance = second.offset - first.offset;
    let merged = this.merged.find(
      (each) =>
        each.first.unknown === first.unknown &&
        each.second.unknown === second.unknown &&
        each.second.offset - each.first.offset === distance,
    );
    if (!merged) {
      const unknown = new Unknown(isCount(first, this.first.relations) && isCount(second, this.second.relations));
      const isStride = first.unknown === second.unknown && Math.abs(distance) > 1;
      unknown.strided = (isStride && this.head !== undefined) || first.unknown.strided || second.unknown.strided;
      unknown.obscured = first.unknown.obscured || second.unknown.obscured;
      unknown.mergedAt = this.head;
      this.merged.push((merged = { unknown, first, second }));
    }
    return plus(merged.unknown.term, first.offset - merged.first.offset);
  }
}

function isMadeIn({ watermark }: LoopHead, place: Place): boolean {
  return (
    (place.enclosingElement?.index?.unknown.birth ?? 0) > watermark ||
    (place.root.kind === "pointee" && (place.root.pointer?.unknown.birth ?? 0) > watermark) ||
    place.root.kind === "temporary"
  );
}

function isCount(term: Term, relations: Relations): boolean {
  return term.unknown.nonNegative && (term.offset >= 0 || relations.atMost(constant(0), term));
}
