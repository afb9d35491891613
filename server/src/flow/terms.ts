/** Every number is an unknown plus a constant. Objects and pointers are unknowns too, so equal values are seen to be equal. */
import type { Node } from "../syntax/tree";

let unknowns = 0;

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
  parts: readonly Unknown[] = [];
  /** Where it is one unknown less another. */
  difference: readonly [Unknown, Unknown] | undefined;
  /** The loop head at which it stands for the values of all passes. */
  mergedAt: object | undefined;
  private derived: Map<string, Unknown> | undefined;

  constructor(
    readonly nonNegative = false,
    private readonly source?: Unknown,
  ) {}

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
    for (const part of this.parts) part.obscure();
  }
}

/** Shared by all functions, so nothing is ever derived from it. */
export const ZERO = new Unknown(true);

export interface Term {
  readonly unknown: Unknown;
  readonly offset: number;
}

export function constant(offset: number): Term {
  return { unknown: ZERO, offset };
}

export function termOf(unknown: Unknown): Term {
  return { unknown, offset: 0 };
}

export function freshTerm(nonNegative = false): Term {
  return termOf(new Unknown(nonNegative));
}

export function plus({ unknown, offset }: Term, amount: number): Term {
  return { unknown, offset: offset + amount };
}

export function sameTerm(a: Term | undefined, b: Term | undefined): boolean {
  return a?.unknown === b?.unknown && a?.offset === b?.offset;
}

export function keyOf({ unknown, offset }: Term): string {
  return `${unknown.id}+${offset}`;
}

/** Why a relation holds. One with no reason holds by definition. */
export interface Reason {
  /** The order of events along a path. */
  time: number;
  test?: Node;
  /** The test decides whether a loop goes on. */
  inLoop?: boolean;
  /** The test lets a loop make no pass at all. */
  skips?: boolean;
  /** It is an assertion, which may well be laxer than the truth. */
  asserted?: boolean;
  /** A callee tested it for its own ends, which says nothing of what its caller expects. */
  private?: boolean;
  /** It follows from a merge of paths, and is not what any one test says. */
  inferred?: boolean;
  /** A guess that gives way to any test: an unseen call did not shrink the container. */
  soft?: boolean;
  /** An earlier access needed it. `contradicted` is told of a later test that doubts it. */
  neededBy?: Node;
  contradicted?: (test: Node, hasOtherCause: boolean) => void;
}
