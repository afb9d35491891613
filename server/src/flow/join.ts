/** Merges two states into one that holds on both paths. What differs is forgotten, so a merge never makes a finding. */
import { type Place, RESERVED, SIZE, isContainer } from "./places";
import { type Edge, Relations } from "./relations";
import type { State } from "./state";
import { type Reason, type Term, Unknown, ZERO, constant, plus, sameTerm, termOf } from "./terms";
import { type Handle, type Scalar, type Value, isHandle, scalar, unknownValue } from "./values";

/** Each merged value is related to at most this many others, since that costs the square of it. */
const MAX_PARTNERS = 6;

/** A new unknown, and what it stands for on either path. */
interface Merged {
  unknown: Unknown;
  first: Term;
  second: Term;
}

export interface LoopHead {
  /** Unknowns with a later id were made inside the loop. */
  watermark: number;
  enteredAt: number;
}

export function join(first: State, second: State): State {
  return new Join(first, second, undefined).run();
}

/** For the state at a loop head and one that comes round again: one that stands for every pass. */
export function widen(seen: State, again: State, head: LoopHead): State {
  return new Join(seen, again, head).run();
}

class Join {
  private readonly merged = new Map<string, Merged>();
  private readonly remerged = new Set<Unknown>();

  constructor(
    private readonly first: State,
    private readonly second: State,
    private readonly head: LoopHead | undefined,
  ) {}

  run(): State {
    const { first, second, head } = this;
    const store = new Map<Place, Value>();
    for (const [place, value] of first.store) {
      const other = second.store.get(place);
      if (other === value) store.set(place, value);
      else if (other || !this.isIdle(place, value, second)) store.set(place, this.at(place, value, other));
    }
    for (const [place, value] of second.store) {
      if (first.store.has(place) || (head && isMadeIn(head, place)) || this.isIdle(place, value, first)) continue;
      store.set(place, this.at(place, undefined, value));
    }
    const state = first.fork(store);
    state.relations = this.relations();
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
    const [x, y] = [a ?? this.first.read(place), b ?? this.second.read(place)];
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
    return { kind: "scalar", term, advanced: a.advanced && b.advanced, resizedBy, sizeOf, shortfall };
  }

  private handles(a: Handle, b: Handle): Value {
    const container = a.container && b.container && this.places(a.container, b.container);
    if (container && !isContainer(container)) container.container = a.container?.container;
    const isPlaced = isContainer(container) && !a.reverse === !b.reverse;
    const handle: Handle = {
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
    };
    return handle;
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
    const key = `${first.unknown.id}:${second.unknown.id}:${distance}`;
    let merged = this.merged.get(key);
    if (!merged) {
      const unknown = new Unknown(isCount(first, this.first.relations) && isCount(second, this.second.relations));
      const isStride = first.unknown === second.unknown && Math.abs(distance) > 1;
      unknown.strided = (isStride && this.head !== undefined) || first.unknown.strided || second.unknown.strided;
      unknown.obscured = first.unknown.obscured || second.unknown.obscured;
      unknown.mergedAt = this.head;
      this.remerged.add(first.unknown);
      this.merged.set(key, (merged = { unknown, first, second }));
    }
    return plus(termOf(merged.unknown), first.offset - merged.first.offset);
  }

  private relations(): Relations {
    const [a, b] = [this.first.relations, this.second.relations];
    if (a === b && this.merged.size === 0) return a;
    const edges: Edge[] = [];
    const ofSecond = new Set(b.edges);
    const unchanged = (unknown: Unknown): Merged => ({ unknown, first: termOf(unknown), second: termOf(unknown) });
    for (const edge of a.edges) {
      if (ofSecond.delete(edge)) edges.push(edge);
      else this.relate(unchanged(edge.from), unchanged(edge.to), edges);
    }
    for (const { from, to } of ofSecond) {
      const isDone = edges.some((edge) => edge.from === from && edge.to === to);
      if (!isDone && !this.head) this.relate(unchanged(from), unchanged(to), edges);
    }
    const all = [...this.merged.values()].filter((merged) => isBounded(merged, a, b));
    for (const [index, merged] of all.entries()) {
      const others = [
        ...all.slice(Math.max(index - MAX_PARTNERS, 0), index),
        ...neighboursOf(merged, a, b).map(unchanged),
      ];
      for (const other of others) {
        // What a value was in an earlier pass is of no use in the next.
        if (this.head && other.unknown.mergedAt === this.head && this.remerged.has(other.unknown)) continue;
        this.relate(merged, other, edges);
        this.relate(other, merged, edges);
      }
    }
    const exclusions = a.exclusions.filter(({ from, to, limit }) => b.differ(termOf(from), plus(termOf(to), limit)));
    return new Relations(withoutDetours(edges), exclusions);
  }

  private relate(from: Merged, to: Merged, edges: Edge[]): void {
    const [a, b] = [this.first.relations, this.second.relations];
    const inFirst = a.most(from.first, to.first);
    if (inFirst === Infinity) return;
    const inSecond = b.most(from.second, to.second);
    const limit = Math.max(inFirst, inSecond);
    const isLoosened = this.head !== undefined && inSecond > inFirst;
    // A bound that the first pass has loosened holds for all passes only if a test keeps it.
    const kept = isLoosened ? reasonOf(b.why(from.second, to.second)) : undefined;
    const isCounter = [from, to].some(({ unknown, second }) => unknown !== ZERO && second.unknown === ZERO);
    const isChance = isCounter && (kept?.time ?? 0) < (this.head?.enteredAt ?? 0);
    if (isLoosened && (isChance || (!kept?.test && !kept?.soft))) return;
    if (limit === Infinity || (limit >= 0 && from.unknown === ZERO && to.unknown.nonNegative && !kept?.test)) return;
    const reasons = [
      limit === inSecond ? reasonOf(b.why(from.second, to.second)) : undefined,
      limit === inFirst ? reasonOf(a.why(from.first, to.first)) : undefined,
    ];
    // A bound is evidence only where a test set it on every path that reaches it, or on the way round a loop.
    const reason = this.head ? reasons[0] : reasons[0]?.test && reasons[1]?.test ? reasons[0] : undefined;
    const isGuess = reasons.some((each) => each?.soft);
    edges.push({ from: from.unknown, to: to.unknown, limit, reason: reason ?? { ...INFERRED, soft: isGuess } });
  }
}

const INFERRED: Reason = { time: 0, inferred: true };

function reasonOf(route: Edge[]): Reason | undefined {
  if (route.some(({ reason }) => reason?.soft)) return { ...INFERRED, soft: true };
  const [only] = route;
  return route.length === 1 && only?.reason?.test ? only.reason : undefined;
}

function isMadeIn({ watermark }: LoopHead, place: Place): boolean {
  return (
    (place.enclosingElement?.index?.unknown.birth ?? 0) > watermark ||
    (place.root.kind === "pointee" && (place.root.pointer?.unknown.birth ?? 0) > watermark) ||
    place.root.kind === "temporary"
  );
}

/** Most merged values are objects, of which no bound is known. */
function isBounded({ first, second }: Merged, a: Relations, b: Relations): boolean {
  if (first.unknown === second.unknown || a.mentions(second.unknown) || b.mentions(first.unknown)) return true;
  const isKnown = ({ unknown, offset }: Term, relations: Relations): boolean =>
    unknown === ZERO || offset !== 0 || relations.mentions(unknown);
  return isKnown(first, a) && isKnown(second, b);
}

function isCount(term: Term, relations: Relations): boolean {
  return term.unknown.nonNegative && (term.offset >= 0 || relations.atMost(constant(0), term));
}

/** The unknowns that a merged value may be bounded by. */
function neighboursOf({ first, second }: Merged, a: Relations, b: Relations): Unknown[] {
  const neighbours = new Set([ZERO, first.unknown, second.unknown]);
  for (const [{ unknown }, { edges }] of [
    [first, a],
    [second, b],
  ] as const) {
    if (unknown === ZERO && first.unknown !== second.unknown) continue;
    for (const { from, to } of edges) {
      if (from === unknown) neighbours.add(to);
      else if (to === unknown) neighbours.add(from);
    }
  }
  return [...neighbours];
}

/** Drops the inferred edges that follow from two others, or the graph would fill up with them. */
function withoutDetours(edges: Edge[]): Edge[] {
  const kept = new Set(edges);
  for (const edge of edges) {
    if (!edge.reason?.inferred) continue;
    const follows = edges.some(
      (out) =>
        out.from === edge.from &&
        out !== edge &&
        kept.has(out) &&
        !out.reason?.soft &&
        (out.to === edge.to
          ? out.limit <= edge.limit
          : (out.to === ZERO && edge.to.nonNegative && out.limit <= edge.limit) ||
            edges.some(
              (into) =>
                into.from === out.to &&
                into.to === edge.to &&
                kept.has(into) &&
                !into.reason?.soft &&
                out.limit + into.limit <= edge.limit,
            )),
    );
    if (follows) kept.delete(edge);
  }
  return [...kept];
}
