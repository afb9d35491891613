/** Every number is an unknown plus a constant. Objects and pointers are unknowns too, so equal values are seen to be equal. */
import type { Route } from "./shortestPaths";

let unknowns = 0;

const NO_PARTS: readonly Unknown[] = [];

export class Unknown {
  readonly id = unknowns++;
  /** Part of a condition that we could not read, which may say more of it than we know. */
  obscured = false;
  /** A loop moves it by more than one at a time, so it need not reach the last value that its test allows. */
  strided = false;
  /** It is the value of a place before anything is stored there. */
  isInitial = false;
  /** It is a literal, or what a parameter was on entry. */
  isGiven = false;
  /** The unknowns that it was computed from. */
  parts = NO_PARTS;
  /** Where it is one unknown less another. */
  difference: readonly [Unknown, Unknown] | undefined;
  /** The loop head at which it stands for the values of all passes. */
  mergedAt: object | undefined;
  /** What the latest search that reached it has found: see routes.ts. */
  reachedIn = 0;
  distance = 0;
  route: Route | undefined;
  private derived: Map<string, Unknown> | undefined;
  private cachedTerm: Term | undefined;

  constructor(
    readonly nonNegative = false,
    private readonly source?: Unknown,
  ) {}

  get term(): Term {
    return (this.cachedTerm ??= new Term(this, 0));
  }

  /** The same unknown for the same label: a field of this value, or a pure function of it. */
  derive(label: string, nonNegative = false): Unknown {
    this.derived ??= new Map();
    let unknown = this.derived.get(label);
    if (!unknown) this.derived.set(label, (unknown = new Unknown(nonNegative, this)));
    return unknown;
  }

  /** When its value came to be. What was there on entry has zero, however late it is first named. */
  get birth(): number {
    return this.source?.birth ?? (this.isInitial ? 0 : this.id);
  }

  isDerivedFrom(other: Unknown): boolean {
    return this === other || this.source?.isDerivedFrom(other) === true || this.parts.some((part) => part === other);
  }

  obscure(): void {
    if (this.obscured || this === ZERO) return;
    this.obscured = true;
    this.obscureParts();
  }

  obscureParts(): void {
    for (const part of this.parts) part.obscure();
  }
}

/** Shared by all functions, so nothing is ever derived from it. */
export const ZERO = new Unknown(true);

export class Term {
  private cachedKey: string | undefined;

  constructor(
    readonly unknown: Unknown,
    readonly offset: number,
  ) {}

  /** Equal for equal terms. */
  get key(): string {
    return (this.cachedKey ??= `${this.unknown.id}+${this.offset}`);
  }
}

export function constant(offset: number): Term {
  return plus(ZERO.term, offset);
}

export function freshTerm(nonNegative = false): Term {
  return new Unknown(nonNegative).term;
}

export function plus(term: Term, amount: number): Term {
  return amount === 0 ? term : new Term(term.unknown, term.offset + amount);
}

export function sameTerm(a: Term | undefined, b: Term | undefined): boolean {
  return a?.unknown === b?.unknown && a?.offset === b?.offset;
}
