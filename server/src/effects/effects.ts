/** What a call may do, with all that it calls in turn, as one analysed function asks it. */
import { type Graph, type Instruction, successorsOf } from "../ir/graph";
import type { BoundFunction, FunctionSymbol, Project } from "../semantics/model";
import type { Lambda } from "../syntax/tree";
import type { CallSite } from "./accessPaths";
import { ChangeSearch, type Subject } from "./changeSearch";
import { MAX_CALL_DEPTH } from "./limits";
import { Reader } from "./reader";
import { Results } from "./results";
import type { Summaries } from "./summaries";
import type { Summary } from "./summary";

export class Effects {
  readonly reader: Reader;
  readonly results: Results;

  constructor(
    project: Project,
    private readonly summaries: Summaries,
  ) {
    this.reader = new Reader(project, summaries);
    this.results = new Results(this.reader);
  }

  graphOf(bound: BoundFunction, lambda?: Lambda): Graph {
    return this.summaries.graphs.of(bound, lambda);
  }

  bodyOf(symbol: FunctionSymbol): BoundFunction | undefined {
    return this.reader.bodyOf(symbol);
  }

  summaryOf(symbol: FunctionSymbol): Summary | undefined {
    const bound = this.bodyOf(symbol);
    return bound && this.summaries.of(bound);
  }

  /** The calls that an instruction of the body makes, implicit ones too. */
  callsAt(bound: BoundFunction, instruction: Instruction): readonly CallSite[] {
    return this.summaries.of(bound).callsAt.get(instruction) ?? [];
  }

  /** The search for changes to a container. The functions of one check share it, and what it has found so far. */
  searchFor(subject: Subject): ChangeSearch {
    const { holders, outerHolders, model } = subject;
    const question = `changes:${model.name}:${[...holders, ...outerHolders].map(({ name }) => name).join()}:${holders.length}`;
    return this.reader.shared(
      holders[0]?.declaration ?? model,
      question,
      (reader) => new ChangeSearch(reader, subject),
    );
  }

  /** Whether the body, or one that it calls by name within `depth` levels, has such a summary. */
  reaches(first: BoundFunction | undefined, depth: number, test: (summary: Summary) => boolean): boolean {
    const depths = new Map(first ? [[first, 0]] : []);
    for (const [bound, level] of depths) {
      const summary = this.summaries.of(bound);
      if (test(summary)) return true;
      for (const { dispatch } of level < depth ? summary.calls : []) {
        const callee = dispatch.kind === "stored" ? undefined : this.bodyOf(dispatch.symbol);
        if (callee && !depths.has(callee)) depths.set(callee, level + 1);
      }
    }
    return false;
  }

  /** Whether every path through the function throws, exits or calls one that does. */
  neverReturns(symbol: FunctionSymbol, callers: readonly FunctionSymbol[] = []): boolean {
    if (symbol.isVirtual || callers.length >= MAX_CALL_DEPTH || callers.includes(symbol)) return false;
    const bound = this.bodyOf(symbol);
    if (!bound || bound.body.errors > 0) return false;
    const stops = (instruction: Instruction): boolean =>
      instruction.op === "call" &&
      instruction.discarded &&
      instruction.callee.kind === "function" &&
      this.neverReturns(instruction.callee.symbol, [...callers, symbol]);
    const reached = new Set(this.graphOf(bound).blocks.slice(0, 1));
    for (const block of reached) {
      // Code that goes on after a call does not expect it to stop, so only a block's last call is asked.
      const last = block.instructions.findLast(({ op }) => op === "call");
      if (last && block.terminator.kind !== "branch" && stops(last)) continue;
      if (block.terminator.kind === "return") return false;
      for (const next of successorsOf(block)) reached.add(next);
    }
    return true;
  }
}
