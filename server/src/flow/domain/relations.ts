/** What one path knows of the differences between symbolic values. Immutable, so that states can share it. */
import { MAX_EDGES, MAX_EXCLUSIONS } from "../limits";
import type { Reason } from "./reasons";
import { ShortestPaths, notNegative } from "./shortestPaths";
import { type SymbolicValue, type Term, ZERO, plus } from "./terms";

/** `from - to <= limit`, or as an exclusion, `from - to != limit`. */
export interface Edge {
  from: SymbolicValue;
  to: SymbolicValue;
  limit: number;
  reason: Reason | undefined;
}

/** Results of `soleEdge`: a search is needed, or the answer is the implied `0 <= value`. */
const SEVERAL_WAYS = notNegative(ZERO);
const NOT_NEGATIVE = notNegative(ZERO);

export class Relations {
  private latestSearch: ShortestPaths | undefined;

  constructor(
    readonly edges: readonly Edge[] = [],
    readonly exclusions: readonly Edge[] = [],
  ) {}

  /** The most that `a - b` can be. */
  most(a: Term, b: Term): number {
    const length = a.symbolic === b.symbolic ? 0 : this.distance(a.symbolic, b.symbolic);
    return length + a.offset - b.offset;
  }

  atMost(a: Term, b: Term): boolean {
    return this.most(a, b) <= 0;
  }

  less(a: Term, b: Term): boolean {
    return this.most(a, b) < 0;
  }

  equal(a: Term, b: Term): boolean {
    return this.atMost(a, b) && this.atMost(b, a);
  }

  differ(a: Term, b: Term): boolean {
    return this.less(a, b) || this.less(b, a) || this.excludes(a, b);
  }

  /** The edges that `most` rests on. That a symbolic value is not negative is an edge from zero with no reason. */
  why({ symbolic: from }: Term, { symbolic: to }: Term): Edge[] {
    if (from === to) return [];
    const direct = this.soleEdge(from, to);
    if (direct === NOT_NEGATIVE) return [notNegative(to)];
    if (direct !== SEVERAL_WAYS) return direct ? [direct] : [];
    return this.pathsFrom(from).edgesTo(to);
  }

  /** Nothing where that contradicts what is known. */
  withAtMost(a: Term, b: Term, reason?: Reason): Relations | undefined {
    if (this.less(b, a)) return undefined;
    const slack = this.most(a, b);
    // A test is kept even where it says nothing new, as the evidence for what it allows.
    if (slack < 0 || a.symbolic === b.symbolic || (slack === 0 && !reason?.test)) return this;
    const edge = { from: a.symbolic, to: b.symbolic, limit: b.offset - a.offset, reason };
    const edges = this.edges.filter(({ from, to }) => from !== edge.from || to !== edge.to);
    return new Relations(withNewest(edges, edge, MAX_EDGES), this.exclusions).tightened();
  }

  withEqual(a: Term, b: Term, reason?: Reason): Relations | undefined {
    return this.excludes(a, b) ? undefined : this.withAtMost(a, b, reason)?.withAtMost(b, a, reason);
  }

  withDifferent(a: Term, b: Term, reason?: Reason): Relations | undefined {
    if (this.atMost(a, b)) return this.withAtMost(plus(a, 1), b, reason);
    if (this.atMost(b, a)) return this.withAtMost(plus(b, 1), a, reason);
    if (this.excludes(a, b)) return this;
    const exclusion = { from: a.symbolic, to: b.symbolic, limit: b.offset - a.offset, reason };
    return new Relations(this.edges, withNewest(this.exclusions.slice(), exclusion, MAX_EXCLUSIONS));
  }

  /** Applies `add`. If that contradicts the relations, drops the soft ones and tries again. */
  assuming(add: (known: Relations) => Relations | undefined): Relations | undefined {
    const added = add(this);
    if (added) return added;
    const firm = this.without(({ reason }) => reason?.soft);
    return firm === this ? undefined : add(firm);
  }

  without(drop: (edge: Edge) => unknown): Relations {
    return this.edges.some(drop)
      ? new Relations(
          this.edges.filter((edge) => !drop(edge)),
          this.exclusions,
        )
      : this;
  }

  mentions(symbolic: SymbolicValue): boolean {
    const { edges } = this;
    for (let i = 0; i < edges.length; i++) if (edges[i]!.from === symbolic || edges[i]!.to === symbolic) return true;
    return false;
  }

  private excludes(a: Term, b: Term): boolean {
    const limit = b.offset - a.offset;
    return this.exclusions.some(
      (each) =>
        (each.from === a.symbolic && each.to === b.symbolic && each.limit === limit) ||
        (each.from === b.symbolic && each.to === a.symbolic && each.limit === -limit),
    );
  }

  /** An excluded value that has become a bound moves that bound. */
  private tightened(): Relations | undefined {
    for (const exclusion of this.exclusions) {
      const a = exclusion.from.term;
      const b = plus(exclusion.to.term, exclusion.limit);
      if (!this.atMost(a, b) && !this.atMost(b, a)) continue;
      const others = this.exclusions.filter((each) => each !== exclusion);
      return new Relations(this.edges, others).withDifferent(a, b, exclusion.reason);
    }
    return this;
  }

  private distance(from: SymbolicValue, to: SymbolicValue): number {
    const direct = this.soleEdge(from, to);
    if (direct === SEVERAL_WAYS) return this.pathsFrom(from).lengthTo(to);
    return direct ? direct.limit : Infinity;
  }

  private pathsFrom(source: SymbolicValue): ShortestPaths {
    if (this.latestSearch?.source !== source) this.latestSearch = new ShortestPaths(source, this.edges);
    return this.latestSearch;
  }

  /** The edge that alone decides, if any. Most symbolic values are only ever compared with constants, and need no search. */
  private soleEdge(from: SymbolicValue, to: SymbolicValue): Edge | undefined {
    const { edges } = this;
    let direct: Edge | undefined;
    let leavesOtherwise = from === ZERO;
    let arrivesOtherwise = to.nonNegative && to !== ZERO && from !== ZERO;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i]!;
      if (edge.from !== from) arrivesOtherwise ||= edge.to === to;
      else if (edge.to !== to) leavesOtherwise = true;
      else if (!direct || edge.limit < direct.limit) direct = edge;
    }
    if (leavesOtherwise && arrivesOtherwise) return SEVERAL_WAYS;
    return from === ZERO && to.nonNegative && (!direct || direct.limit > 0) ? NOT_NEGATIVE : direct;
  }
}

function withNewest(edges: Edge[], newest: Edge, mostOthers: number): Edge[] {
  // Sizes and positions are never negative, so an edge with no such end matters least.
  const isMinor = ({ from, to }: Edge): boolean => [from, to].every((end) => end === ZERO || !end.nonNegative);
  while (edges.length > mostOthers) edges.splice(Math.max(edges.findIndex(isMinor), 0), 1);
  edges.push(newest);
  return edges;
}
