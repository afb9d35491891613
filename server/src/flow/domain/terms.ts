/** Every number is a symbolic value plus a constant. Objects and pointers are symbolic too, so equal ones are seen to be. */
import type { Place } from "./places";

let nextId = 0;
const NO_PARTS: readonly SymbolicValue[] = [];

export class SymbolicValue {
  readonly id = nextId++;
  /** It is what a place holds on entry to the function. */
  isInitial = false;
  /** The place that holds it for as long as nothing is stored there. */
  home: Place | undefined;
  /** The symbolic values that it was computed from. */
  parts = NO_PARTS;
  /** Set where it is one symbolic value less another. */
  difference: readonly [SymbolicValue, SymbolicValue] | undefined;
  private derived: Map<string, SymbolicValue> | undefined;
  private cachedTerm: Term | undefined;

  constructor(
    readonly nonNegative = false,
    private readonly source?: SymbolicValue,
  ) {}

  get term(): Term {
    return (this.cachedTerm ??= new Term(this, 0));
  }

  /** The same symbolic value for the same label: a field of this value, or a pure function of it. */
  derive(label: string, nonNegative = false): SymbolicValue {
    this.derived ??= new Map();
    let value = this.derived.get(label);
    if (!value) this.derived.set(label, (value = new SymbolicValue(nonNegative, this)));
    return value;
  }

  /** Orders values by when they came to be. What was there on entry has zero, however late it is first named. */
  get birth(): number {
    return this.source?.birth ?? (this.isInitial ? 0 : this.id);
  }

  /** A result that only the store can give again. An initial or derived value is named anew on each read. */
  get isTransient(): boolean {
    return this !== ZERO && !this.isInitial && !this.source;
  }

  isDerivedFrom(other: SymbolicValue): boolean {
    return this === other || this.source?.isDerivedFrom(other) === true || this.parts.includes(other);
  }
}

/** Shared by all functions, so nothing is ever derived from it. */
export const ZERO = new SymbolicValue(true);

export class Term {
  private cachedKey: string | undefined;

  constructor(
    readonly symbolic: SymbolicValue,
    readonly offset: number,
  ) {}

  /** Equal for equal terms. */
  get key(): string {
    return (this.cachedKey ??= `${this.symbolic.id}+${this.offset}`);
  }
}

export function constant(offset: number): Term {
  return plus(ZERO.term, offset);
}

export function freshTerm(nonNegative = false): Term {
  return new SymbolicValue(nonNegative).term;
}

export function plus(term: Term, amount: number): Term {
  return amount === 0 ? term : new Term(term.symbolic, term.offset + amount);
}

export function sameTerm(a: Term | undefined, b: Term | undefined): boolean {
  return a?.symbolic === b?.symbolic && a?.offset === b?.offset;
}
