/** The symbolic values of which the relations know less than the program does. A bound on one is weak evidence. */
import type { LoopHead, Merged } from "./joinRelations";
import { type SymbolicValue, ZERO } from "./terms";

export class Imprecision {
  private readonly obscured = new Set<SymbolicValue>();
  private readonly strided = new Set<SymbolicValue>();
  private readonly widenedAt = new Map<SymbolicValue, LoopHead>();

  /** It took part in a condition that the relations cannot express, such as `isValid(i)` or `i * 2 < n`. */
  isObscured(value: SymbolicValue): boolean {
    return this.obscured.has(value);
  }

  obscure(value: SymbolicValue): void {
    if (value === ZERO || this.obscured.has(value)) return;
    this.obscured.add(value);
    this.obscurePartsOf(value);
  }

  obscurePartsOf({ parts }: SymbolicValue): void {
    for (const part of parts) this.obscure(part);
  }

  /** A loop moves it by more than one at a time, so it need not reach the last value that the loop's test allows. */
  isStrided(value: SymbolicValue): boolean {
    return this.strided.has(value);
  }

  markStrided(value: SymbolicValue): void {
    this.strided.add(value);
  }

  /** The loop head at which the value stands for every iteration. */
  headOf(value: SymbolicValue): LoopHead | undefined {
    return this.widenedAt.get(value);
  }

  /** A value that a join made is as imprecise as either of those that it stands for. */
  noteJoin({ symbolic, first, second }: Merged, head: LoopHead | undefined): void {
    const sources = [first.symbolic, second.symbolic];
    const isStride = head && first.symbolic === second.symbolic && Math.abs(second.offset - first.offset) > 1;
    if (isStride || sources.some((source) => this.isStrided(source))) this.markStrided(symbolic);
    if (sources.some((source) => this.isObscured(source))) this.obscure(symbolic);
    if (head) this.widenedAt.set(symbolic, head);
  }
}
