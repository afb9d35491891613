/** What a function's tests show that its author believes. They bear on accesses that come before them, or on other paths. */
import type { Node } from "../../syntax/tree";
import type { Imprecision } from "../domain/imprecision";
import type { SymbolicValue, Term } from "../domain/terms";
import type { Access, ContainerInfo } from "../facts";

/** One outcome of a branch, numbered within a function. */
export type BranchOutcome = number;

export class Beliefs {
  private readonly feasible = new Set<BranchOutcome>();
  private readonly lateTests: { outcome: BranchOutcome; report: (isFeasible: boolean) => void }[] = [];
  private readonly emptinessTests = new Map<SymbolicValue, Node>();
  private readonly untested = new Map<Access, SymbolicValue>();
  private readonly ranked = new Set<string>();

  noteFeasible(outcome: BranchOutcome): void {
    this.feasible.add(outcome);
  }

  /**
   * In `use(*it); if (it == end)`, the true outcome is infeasible only because the access needed it to be. `report` is
   * told at the end whether some other path takes that outcome, which would explain the test.
   */
  noteLateTest(outcome: BranchOutcome, report: (isFeasible: boolean) => void): void {
    this.lateTests.push({ outcome, report });
  }

  /** A branch compares this size with zero. */
  noteEmptinessTest(size: SymbolicValue, test: Node): void {
    this.emptinessTests.set(size, test);
  }

  /** The access needs this size to be above zero, and its path has not tested that. */
  noteUntested(access: Access, size: SymbolicValue): void {
    this.untested.set(access, size);
  }

  /** The value has been compared with an element of the container, as in `x < v.back()`. */
  noteRanked(container: ContainerInfo, value: Term): void {
    this.ranked.add(`${container.id}:${value.key}`);
  }

  isRanked(container: ContainerInfo, value: Term): boolean {
    return this.ranked.has(`${container.id}:${value.key}`);
  }

  /** Call it once the function has run: marks each access that a test elsewhere shows to be in doubt. */
  reviseAccesses(imprecision: Imprecision): void {
    for (const { outcome, report } of this.lateTests) report(this.feasible.has(outcome));
    for (const [access, size] of this.untested) {
      const test = this.emptinessTests.get(size);
      if (!test || access.verdict !== "unknown" || imprecision.isObscured(size)) continue;
      Object.assign(access, { verdict: "edge", test, guarded: true, testedLater: test.start > access.node.start });
    }
  }
}
