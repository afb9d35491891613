/** The shortest ways along the relations from one unknown to the others, by Bellman and Ford's algorithm. */
import type { Edge } from "./relations";
import { type Unknown, ZERO } from "./terms";

export interface Route {
  to: Unknown;
  length: number;
  edge: Edge | undefined;
  before: Route | undefined;
}

export class Routes {
  private readonly found: Route[];
  private toZero: Route | undefined;

  constructor(
    readonly source: Unknown,
    edges: readonly Edge[],
  ) {
    this.found = [];
    this.note({ to: source, length: 0, edge: undefined, before: undefined }, undefined);
    for (let round = 0, changed = true; changed && round <= edges.length; round++) {
      changed = false;
      for (let i = 0; i < edges.length; i++) changed = this.relax(edges[i]!) || changed;
    }
  }

  to(unknown: Unknown): Route | undefined {
    const route = this.along(unknown);
    const zero = unknown.nonNegative ? this.toZero : undefined;
    if (!zero || (route && route.length <= zero.length)) return route;
    return { to: unknown, length: zero.length, edge: notNegative(unknown), before: zero };
  }

  /** Gives whether the edge has shortened a route. Of two that are as long, the direct one is kept. */
  private relax(edge: Edge): boolean {
    const before = this.to(edge.from);
    if (!before) return false;
    const length = before.length + edge.limit;
    const known = this.along(edge.to);
    const isShorter = !known || length < known.length;
    if (isShorter || (length === known.length && edge.from === this.source && known.before?.edge))
      this.note({ to: edge.to, length, edge, before }, known);
    return isShorter;
  }

  /** `replaced` must be what `along` gave last. */
  private note(route: Route, replaced: Route | undefined): void {
    if (replaced) this.found[route.to.lastSeenAt] = route;
    else route.to.lastSeenAt = this.found.push(route) - 1;
    if (route.to === ZERO) this.toZero = route;
  }

  /** The route that uses only written edges for its last step. */
  private along(unknown: Unknown): Route | undefined {
    const { found } = this;
    const guess = unknown.lastSeenAt;
    if (guess < found.length && found[guess]!.to === unknown) return found[guess];
    for (let i = 0; i < found.length; i++) if (found[i]!.to === unknown) return found[(unknown.lastSeenAt = i)];
    return undefined;
  }
}

export function notNegative(unknown: Unknown): Edge {
  return { from: ZERO, to: unknown, limit: 0, reason: undefined };
}
