/** The shortest ways along the relations from one unknown to the others, by Bellman and Ford's algorithm. */
import type { Edge } from "./relations";
import { type Unknown, ZERO } from "./terms";

export interface Route {
  search: Routes;
  length: number;
  edge: Edge | undefined;
  before: Route | undefined;
}

let latest: Routes | undefined;

/** Good until the next call: each route is kept on the unknown that it leads to, which spares a search a map. */
export function routesFrom(source: Unknown, edges: readonly Edge[]): Routes {
  return latest?.source === source && latest.edges === edges ? latest : (latest = new Routes(source, edges));
}

export class Routes {
  constructor(
    readonly source: Unknown,
    readonly edges: readonly Edge[],
  ) {
    source.route = { search: this, length: 0, edge: undefined, before: undefined };
    for (let round = 0, changed = true; changed && round <= edges.length; round++) {
      changed = false;
      for (let i = 0; i < edges.length; i++) changed = this.relax(edges[i]!) || changed;
    }
  }

  lengthTo({ route, nonNegative }: Unknown): number {
    const written = route?.search === this ? route.length : Infinity;
    return nonNegative && ZERO.route?.search === this ? Math.min(written, ZERO.route.length) : written;
  }

  to(unknown: Unknown): Route | undefined {
    const route = this.along(unknown);
    const zero = unknown.nonNegative ? this.along(ZERO) : undefined;
    if (!zero || (route && route.length <= zero.length)) return route;
    return { search: this, length: zero.length, edge: notNegative(unknown), before: zero };
  }

  /** Gives whether the edge has shortened a route. Of two that are as long, the direct one is kept. */
  private relax(edge: Edge): boolean {
    const length = this.lengthTo(edge.from) + edge.limit;
    if (length === Infinity) return false;
    const known = this.along(edge.to);
    const isShorter = !known || length < known.length;
    if (isShorter || (length === known.length && edge.from === this.source && known.before?.edge))
      edge.to.route = { search: this, length, edge, before: this.to(edge.from) };
    return isShorter;
  }

  /** The route that uses only written edges for its last step. */
  private along({ route }: Unknown): Route | undefined {
    return route?.search === this ? route : undefined;
  }
}

export function notNegative(unknown: Unknown): Edge {
  return { from: ZERO, to: unknown, limit: 0, reason: undefined };
}
