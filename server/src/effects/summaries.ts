import type { Graphs } from "../ir/graphs";
import type { BoundFunction } from "../semantics/model";
import { type Summary, summarise } from "./summary";

/** Summarises each body once, and keeps the summary for as long as the body stands. */
export class Summaries {
  private readonly known = new WeakMap<BoundFunction, Summary>();

  constructor(readonly graphs: Graphs) {}

  of(bound: BoundFunction): Summary {
    let summary = this.known.get(bound);
    if (!summary) this.known.set(bound, (summary = summarise(bound, this.graphs)));
    return summary;
  }
}
