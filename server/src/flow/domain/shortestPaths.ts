/** Shortest paths over the difference constraints, by Bellman and Ford's algorithm. */
import type { Edge } from "./relations";
import { type SymbolicValue, ZERO } from "./terms";

/** A path from the source, as a list that starts at its last edge. */
interface Chain {
  readonly length: number;
  readonly edge: Edge | undefined;
  readonly before: Chain | undefined;
}

const AT_SOURCE: Chain = { length: 0, edge: undefined, before: undefined };

/** The edge that says `0 <= value`. It is implied, and never stored. */
export function notNegative(value: SymbolicValue): Edge {
  return { from: ZERO, to: value, limit: 0, reason: undefined };
}

export class ShortestPaths {
  private readonly chains = new Map<SymbolicValue, Chain>();
  private toZero: Chain | undefined;

  constructor(
    readonly source: SymbolicValue,
    edges: readonly Edge[],
  ) {
    this.reach(source, AT_SOURCE);
    for (let round = 0, changed = true; changed && round <= edges.length; round++) {
      changed = false;
      for (const edge of edges) changed = this.relax(edge) || changed;
    }
  }

  lengthTo(value: SymbolicValue): number {
    const own = this.chains.get(value)?.length ?? Infinity;
    return value.nonNegative ? Math.min(own, this.toZero?.length ?? Infinity) : own;
  }

  edgesTo(value: SymbolicValue): Edge[] {
    const edges: Edge[] = [];
    for (let chain = this.chainTo(value); chain?.edge; chain = chain.before) edges.push(chain.edge);
    return edges.reverse();
  }

  /** Gives whether the edge has shortened a path. Of two that are as long, the direct one is kept. */
  private relax(edge: Edge): boolean {
    const length = this.lengthTo(edge.from) + edge.limit;
    if (length === Infinity) return false;
    const known = this.chains.get(edge.to);
    const isShorter = !known || length < known.length;
    if (isShorter || (length === known.length && edge.from === this.source && known.before?.edge))
      this.reach(edge.to, { length, edge, before: this.chainTo(edge.from) });
    return isShorter;
  }

  private reach(value: SymbolicValue, chain: Chain): void {
    this.chains.set(value, chain);
    if (value === ZERO) this.toZero = chain;
  }

  private chainTo(value: SymbolicValue): Chain | undefined {
    const own = this.chains.get(value);
    const toZero = value.nonNegative ? this.toZero : undefined;
    if (!toZero || (own && own.length <= toZero.length)) return own;
    return { length: toZero.length, edge: notNegative(value), before: toZero };
  }
}
