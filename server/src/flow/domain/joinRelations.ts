/** The relations that hold on both of two paths, also for the values that their merge has made. */
import { MAX_PARTNERS } from "../limits";
import type { Imprecision } from "./imprecision";
import { GUESSED, INFERRED, type Reason } from "./reasons";
import { type Edge, Relations } from "./relations";
import { type SymbolicValue, type Term, ZERO, plus } from "./terms";

/** A new symbolic value, and what it stands for on either path. */
export interface Merged {
  symbolic: SymbolicValue;
  first: Term;
  second: Term;
}

export interface LoopHead {
  /** Symbolic values with a later id were made inside the loop. */
  watermark: number;
  enteredAt: number;
}

export function joinRelations(
  a: Relations,
  b: Relations,
  merged: readonly Merged[],
  imprecision: Imprecision,
  head: LoopHead | undefined,
): Relations {
  if (a === b && merged.length === 0) return a;
  const common = new CommonEdges(a, b, head);
  common.keepOld();
  common.relateNew(merged, imprecision);
  const exclusions = a.exclusions.filter(({ from, to, limit }) => b.differ(from.term, plus(to.term, limit)));
  return new Relations(withoutDetours(common.edges), exclusions);
}

class CommonEdges {
  readonly edges: Edge[] = [];

  constructor(
    private readonly a: Relations,
    private readonly b: Relations,
    private readonly head: LoopHead | undefined,
  ) {}

  keepOld(): void {
    const { a, b, edges } = this;
    for (const edge of a.edges) {
      if (b.edges.includes(edge)) edges.push(edge);
      else if (b.most(edge.from.term, edge.to.term) < Infinity) this.relate(unchanged(edge.from), unchanged(edge.to));
    }
    if (this.head) return;
    for (const edge of b.edges) {
      if (!a.edges.includes(edge) && !edges.some(({ from, to }) => from === edge.from && to === edge.to))
        this.relate(unchanged(edge.from), unchanged(edge.to));
    }
  }

  relateNew(merged: readonly Merged[], imprecision: Imprecision): void {
    const { a, b, head } = this;
    const bounded = merged.filter((each) => isBounded(each, a, b));
    bounded.forEach((value, index) => {
      const partners = bounded.slice(Math.max(index - MAX_PARTNERS, 0), index);
      for (const neighbour of neighboursOf(value, a, b)) partners.push(unchanged(neighbour));
      for (const other of partners) {
        // What a value was in an earlier pass is of no use in the next.
        const { symbolic } = other;
        if (head && imprecision.headOf(symbolic) === head && merged.some(({ first }) => first.symbolic === symbolic))
          continue;
        this.relate(value, other);
        this.relate(other, value);
      }
    });
  }

  private relate(from: Merged, to: Merged): void {
    const { a, b, head } = this;
    const inFirst = a.most(from.first, to.first);
    const inSecond = inFirst === Infinity ? Infinity : b.most(from.second, to.second);
    if (inSecond === Infinity) return;
    const limit = Math.max(inFirst, inSecond);
    const isLoosened = head !== undefined && inSecond > inFirst;
    const saysNothing = limit >= 0 && from.symbolic === ZERO && to.symbolic.nonNegative;
    if (saysNothing && !isLoosened) return;
    const ofSecond = limit === inSecond ? reasonOf(b.why(from.second, to.second)) : undefined;
    // Widening: a bound that grew in the first iteration is dropped, unless a test in the loop restores it.
    if (isLoosened && (!ofSecond || ((isCounter(from) || isCounter(to)) && ofSecond.time < head.enteredAt))) return;
    if (saysNothing && !ofSecond?.test) return;
    const ofFirst = limit === inFirst ? reasonOf(a.why(from.first, to.first)) : undefined;
    // A joined bound keeps its test as evidence only if both paths tested it, or it comes from a back edge.
    const shown = head || (ofSecond?.test && ofFirst?.test) ? ofSecond : undefined;
    const reason = shown ?? (ofSecond?.soft || ofFirst?.soft ? GUESSED : INFERRED);
    this.edges.push({ from: from.symbolic, to: to.symbolic, limit, reason });
  }
}

function unchanged(symbolic: SymbolicValue): Merged {
  return { symbolic, first: symbolic.term, second: symbolic.term };
}

function isCounter({ symbolic, second }: Merged): boolean {
  return symbolic !== ZERO && second.symbolic === ZERO;
}

/** A test or a guess, if the route comes down to one. */
function reasonOf(route: Edge[]): Reason | undefined {
  if (route.some(({ reason }) => reason?.soft)) return GUESSED;
  const only = route.length === 1 ? route[0]?.reason : undefined;
  return only?.test ? only : undefined;
}

/** Most merged values are objects, of which no bound is known. */
function isBounded({ first, second }: Merged, a: Relations, b: Relations): boolean {
  if (first.symbolic === second.symbolic || a.mentions(second.symbolic) || b.mentions(first.symbolic)) return true;
  return isKnown(first, a) && isKnown(second, b);
}

function isKnown({ symbolic, offset }: Term, relations: Relations): boolean {
  return symbolic === ZERO || offset !== 0 || relations.mentions(symbolic);
}

/** The symbolic values that a merged value may be bounded by. */
function neighboursOf({ first, second }: Merged, a: Relations, b: Relations): Set<SymbolicValue> {
  const neighbours = new Set<SymbolicValue>().add(ZERO).add(first.symbolic).add(second.symbolic);
  const addAround = (symbolic: SymbolicValue, { edges }: Relations): void => {
    if (symbolic === ZERO && first.symbolic !== second.symbolic) return;
    for (const { from, to } of edges) {
      if (from === symbolic) neighbours.add(to);
      else if (to === symbolic) neighbours.add(from);
    }
  };
  addAround(first.symbolic, a);
  addAround(second.symbolic, b);
  return neighbours;
}

/** Drops the inferred edges that follow from two others, or the graph would fill up with them. */
function withoutDetours(edges: Edge[]): Edge[] {
  for (let i = 0; i < edges.length; i++) {
    if (edges[i]!.reason?.inferred && follows(edges[i]!, edges)) edges.splice(i--, 1);
  }
  return edges;
}

function follows(edge: Edge, edges: readonly Edge[]): boolean {
  for (const out of edges) {
    if (out.from !== edge.from || out === edge || out.reason?.soft) continue;
    const arrives = out.to === edge.to || (out.to === ZERO && edge.to.nonNegative);
    if (arrives && out.limit <= edge.limit) return true;
    if (out.to === edge.to) continue;
    for (const into of edges) {
      if (into.from === out.to && into.to === edge.to && !into.reason?.soft && out.limit + into.limit <= edge.limit)
        return true;
    }
  }
  return false;
}
