/** The shortest ways along the relations from one unknown to the others, by Bellman and Ford's algorithm. */
import type { Edge } from "./relations";
import { type Unknown, ZERO } from "./terms";

/** A way that ends with `edge`. The way from the source to itself has none. */
export interface Route {
  edge: Edge | undefined;
  before: Route | undefined;
}

const AT_SOURCE: Route = { edge: undefined, before: undefined };

/** What the latest search has found is kept on the unknowns themselves, marked with its number. That spares it a map. */
let search = 0;
let searched: readonly Edge[] | undefined;
let source: Unknown | undefined;

export function shortestLength(from: Unknown, to: Unknown, edges: readonly Edge[]): number {
  searchFrom(from, edges);
  return nearerOf(to)?.distance ?? Infinity;
}

export function shortestRoute(from: Unknown, to: Unknown, edges: readonly Edge[]): Edge[] {
  searchFrom(from, edges);
  const steps: Edge[] = [];
  for (let route = routeTo(to); route?.edge; route = route.before) steps.push(route.edge);
  return steps.reverse();
}

export function notNegative(unknown: Unknown): Edge {
  return { from: ZERO, to: unknown, limit: 0, reason: undefined };
}

function searchFrom(from: Unknown, edges: readonly Edge[]): void {
  if (source === from && searched === edges) return;
  source = from;
  searched = edges;
  from.reachedIn = ++search;
  from.distance = 0;
  from.route = AT_SOURCE;
  for (let round = 0, changed = true; changed && round <= edges.length; round++) {
    changed = false;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i]!;
      const start = nearerOf(edge.from);
      if (start) changed = relax(edge, start.distance + edge.limit) || changed;
    }
  }
}

/** Gives whether the edge has shortened a route. Of two that are as long, the direct one is kept. */
function relax(edge: Edge, length: number): boolean {
  const { to } = edge;
  const isShorter = to.reachedIn !== search || length < to.distance;
  if (isShorter || (length === to.distance && edge.from === source && to.route?.before?.edge)) {
    to.route = { edge, before: routeTo(edge.from) };
    to.distance = length;
    to.reachedIn = search;
  }
  return isShorter;
}

/** The unknown itself, or zero where that is nearer and it is not negative. Nothing where neither has been reached. */
function nearerOf(unknown: Unknown): Unknown | undefined {
  const isReached = unknown.reachedIn === search;
  const isByZero = unknown.nonNegative && ZERO.reachedIn === search && (!isReached || ZERO.distance < unknown.distance);
  return isByZero ? ZERO : isReached ? unknown : undefined;
}

function routeTo(unknown: Unknown): Route | undefined {
  const nearer = nearerOf(unknown);
  return !nearer || nearer === unknown ? nearer?.route : { edge: notNegative(unknown), before: ZERO.route };
}
