/** Bounds the work on one function. A step is one instruction run on one path. */

/** For one function with all that it calls: under a second. */
export const MAX_STEPS = 60_000;
/** For one call, so that a large callee leaves its caller some. */
export const MAX_STEPS_IN_CALL = 3_000;
/** Past this many, the function's own code comes first, and no more helpers are entered. */
export const MAX_STEPS_BEFORE_CALL = 10_000;

/** The same two for a call that may kill a handle, with all the calls down to the change. */
export const MAX_STEPS_IN_CHAIN = 8_000;
export const MAX_STEPS_BEFORE_CHAIN = 30_000;

export class Budget {
  private left = MAX_STEPS;
  /** The steps taken in the body that is being analysed, not counting its callees. */
  ownSteps = 0;

  get isExhausted(): boolean {
    return this.left <= 0;
  }

  get allowsCalls(): boolean {
    return MAX_STEPS - this.left <= MAX_STEPS_BEFORE_CALL;
  }

  get allowsChains(): boolean {
    return MAX_STEPS - this.left <= MAX_STEPS_BEFORE_CHAIN;
  }

  spend(steps: number): void {
    this.left -= steps;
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
