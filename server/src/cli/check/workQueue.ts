import { shardOf } from "./inputs";

/**
 * Hands out files so that neighbours, which share headers, go to the same worker. Each worker has its own slice, and
 * one that finishes steals the far half of the longest slice that is left.
 */
export class WorkQueue {
  /** Reversed, so that the next file is the last. */
  private readonly runs: string[][];

  constructor(files: readonly string[], workers: number) {
    this.runs = Array.from({ length: workers }, (_, i) => shardOf(files, { index: i + 1, count: workers }).reverse());
  }

  next(worker: number): string | undefined {
    if (this.runs[worker]?.length === 0) {
      const longest = this.runs.reduce((a, b) => (b.length > a.length ? b : a));
      this.runs[worker] = longest.splice(0, Math.ceil(longest.length / 2));
    }
    return this.runs[worker]?.pop();
  }
}
