/** Bounds the work on one function. */
import { MAX_STEPS, MAX_STEPS_BEFORE_CALL, MAX_STEPS_BEFORE_CHAIN } from "../limits";

export class Budget {
  private left = MAX_STEPS;
  private spent = 0;
  /** The steps taken in the body that is being analysed, not counting its callees. */
  ownSteps = 0;

  get isExhausted(): boolean {
    return this.left <= 0;
  }

  get allowsCalls(): boolean {
    return this.spent <= MAX_STEPS_BEFORE_CALL;
  }

  get allowsChains(): boolean {
    return this.spent <= MAX_STEPS_BEFORE_CHAIN;
  }

  spend(steps: number): void {
    this.left -= steps;
    this.spent += steps;
  }

  /** Runs a callee on its share. Gives nothing if that runs out. */
  withinCall<Result>(share: number, run: () => Result): Result | undefined {
    const withheld = Math.max(this.left - share, 0);
    this.left -= withheld;
    const result = run();
    const isComplete = !this.isExhausted;
    this.left += withheld;
    return isComplete ? result : undefined;
  }
}
