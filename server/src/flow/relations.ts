/** What one path knows of the differences between unknowns. Immutable, so that states can share it. */
import { type Reason, type Term, type Unknown, ZERO, plus } from "./terms";

/** Past this many, the oldest are forgotten: queries cost the square of it. */
const MAX_EDGES = 32;
const MAX_EXCLUSIONS = 12;

/** `from - to <= limit`, or as an exclusion, `from - to != limit`. */
export interface Edge {
  from: Unknown;
  to: Unknown;
  limit: number;
  reason: Reason | undefined;
}

interface Route {
  length: number;
  edge: Edge | undefined;
  before: Route | undefined;
}

export class Relations {
  private routes: Map<Unknown, Map<Unknown, Route>> | undefined;

  constructor(
    readonly edges: readonly Edge[] = [],
    readonly exclusions: readonly Edge[] = [],
  ) {}

  /** The most that `a - b` can be. */
  most(a: Term, b: Term): number {
    const length = a.unknown === b.unknown ? 0 : (this.route(a.unknown, b.unknown)?.length ?? Infinity);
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

  /** The edges that `most` rests on. That an unknown is not negative is an edge from zero with no reason. */
  why(a: Term, b: Term): Edge[] {
    const edges: Edge[] = [];
    const last = a.unknown === b.unknown ? undefined : this.route(a.unknown, b.unknown);
    for (let route = last; route?.edge; route = route.before) edges.unshift(route.edge);
    return edges;
  }

  /** Nothing where that contradicts what is known. */
  withAtMost(a: Term, b: Term, reason?: Reason): Relations | undefined {
    if (this.less(b, a)) return undefined;
    const slack = this.most(a, b);
    // A test is kept even where it says nothing new, as the evidence for what it allows.
    if (slack < 0 || a.unknown === b.unknown || (slack === 0 && !reason?.test)) return this;
    const edge = { from: a.unknown, to: b.unknown, limit: b.offset - a.offset, reason };
    const others = this.edges.filter(({ from, to }) => from !== edge.from || to !== edge.to);
    return new Relations([...others.slice(-MAX_EDGES), edge], this.exclusions).tightened();
  }

  withEqual(a: Term, b: Term, reason?: Reason): Relations | undefined {
    return this.excludes(a, b) ? undefined : this.withAtMost(a, b, reason)?.withAtMost(b, a, reason);
  }

  withDifferent(a: Term, b: Term, reason?: Reason): Relations | undefined {
    if (this.atMost(a, b)) return this.withAtMost(plus(a, 1), b, reason);
    if (this.atMost(b, a)) return this.withAtMost(plus(b, 1), a, reason);
    if (this.excludes(a, b)) return this;
    const exclusion = { from: a.unknown, to: b.unknown, limit: b.offset - a.offset, reason };
    return new Relations(this.edges, [...this.exclusions.slice(-MAX_EXCLUSIONS), exclusion]);
  }

  without(drop: (edge: Edge) => unknown): Relations {
    return this.edges.some(drop)
      ? new Relations(
          this.edges.filter((edge) => !drop(edge)),
          this.exclusions,
        )
      : this;
  }

  mentions(unknown: Unknown): boolean {
    for (const { from, to } of this.edges) if (from === unknown || to === unknown) return true;
    return false;
  }

  private excludes(a: Term, b: Term): boolean {
    const limit = b.offset - a.offset;
    return this.exclusions.some(
      (each) =>
        (each.from === a.unknown && each.to === b.unknown && each.limit === limit) ||
        (each.from === b.unknown && each.to === a.unknown && each.limit === -limit),
    );
  }

  /** An excluded value that has become a bound moves that bound. */
  private tightened(): Relations | undefined {
    for (const exclusion of this.exclusions) {
      const a = { unknown: exclusion.from, offset: 0 };
      const b = { unknown: exclusion.to, offset: exclusion.limit };
      if (!this.atMost(a, b) && !this.atMost(b, a)) continue;
      const others = this.exclusions.filter((each) => each !== exclusion);
      return new Relations(this.edges, others).withDifferent(a, b, exclusion.reason);
    }
    return this;
  }

  private route(from: Unknown, to: Unknown): Route | undefined {
    const known = this.routes?.get(from);
    if (known) return routeTo(to, known);
    // Most unknowns are only ever compared with constants, and need no search.
    let direct: Edge | undefined;
    let leavesOtherwise = from === ZERO;
    let arrivesOtherwise = to.nonNegative && to !== ZERO && from !== ZERO;
    for (const edge of this.edges) {
      if (edge.from === from && edge.to === to) direct = direct && direct.limit <= edge.limit ? direct : edge;
      else if (edge.from === from) leavesOtherwise = true;
      else if (edge.to === to) arrivesOtherwise = true;
    }
    if (!leavesOtherwise || !arrivesOtherwise) {
      const isImplied = from === ZERO && to.nonNegative && (!direct || direct.limit > 0);
      const edge = isImplied ? { from, to, limit: 0, reason: undefined } : direct;
      return edge && { length: edge.limit, edge, before: undefined };
    }
    const routes = this.shortestRoutes(from);
    (this.routes ??= new Map()).set(from, routes);
    return routeTo(to, routes);
  }

  /** Bellman and Ford's algorithm. */
  private shortestRoutes(source: Unknown): Map<Unknown, Route> {
    const routes = new Map<Unknown, Route>([[source, { length: 0, edge: undefined, before: undefined }]]);
    for (let round = 0, changed = true; changed && round <= this.edges.length; round++) {
      changed = false;
      for (const edge of this.edges) {
        const before = routeTo(edge.from, routes);
        if (!before) continue;
        const length = before.length + edge.limit;
        const known = routes.get(edge.to);
        const isDirect = edge.from === source && known?.before?.edge !== undefined;
        if (known && (length > known.length || (length === known.length && !isDirect))) continue;
        routes.set(edge.to, { length, edge, before });
        changed ||= length !== known?.length;
      }
    }
    return routes;
  }
}

function routeTo(to: Unknown, routes: ReadonlyMap<Unknown, Route>): Route | undefined {
  const route = routes.get(to);
  const zero = to.nonNegative && to !== ZERO ? routes.get(ZERO) : undefined;
  if (!zero || (route && route.length <= zero.length)) return route;
  return { length: zero.length, edge: { from: ZERO, to, limit: 0, reason: undefined }, before: zero };
}
