/** What a call may do, with all that it calls in turn, as one analysed function asks it. */
import { type Graph, type Instruction, successorsOf } from "../ir/graph";
import type { BoundFunction, FunctionSymbol, Project } from "../semantics/model";
import { remembered } from "../semantics/remembered";
import type { Lambda } from "../syntax/tree";
import {
  type AccessPath,
  type CallSite,
  MAX_PATHS_OF_VALUE,
  atCall,
  extended,
  holderOf,
  isCallSite,
  rootedAt,
} from "./accessPaths";
import { ChangeSearch, type Subject } from "./changeSearch";
import { MAX_CALL_DEPTH } from "./limits";
import { Reader } from "./reader";
import type { Summaries } from "./summaries";
import type { Summary } from "./summary";

export class Effects {
  readonly reader: Reader;
  private readonly returned = new Map<FunctionSymbol, readonly AccessPath[]>();
  private readonly searches = new Map<object, Map<number, ChangeSearch>>();

  constructor(
    project: Project,
    private readonly summaries: Summaries,
  ) {
    this.reader = new Reader(project, summaries);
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

  /** The search for changes to one container, which `key` stands for. A new reference to it needs a new search. */
  searchFor(key: object, subject: Subject): ChangeSearch {
    const searches = remembered(this.searches, key, () => new Map<number, ChangeSearch>());
    return remembered(
      searches,
      subject.holders.length,
      () => new ChangeSearch(this.reader, (paths) => this.resolved(paths), subject),
    );
  }

  /** What the function's result may lead to, with the results of its own calls spelt out. */
  returnedBy(symbol: FunctionSymbol): readonly AccessPath[] {
    let paths = this.returned.get(symbol);
    if (!paths) {
      this.returned.set(symbol, []);
      const returns = this.summaryOf(symbol)?.returns;
      paths = returns ? this.resolved(returns) : rootedAt("unknown");
      this.returned.set(symbol, paths);
    }
    return paths;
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

  /** The paths with each call's result replaced by what its callee returns. */
  resolved(paths: readonly AccessPath[]): AccessPath[] {
    const all = paths.flatMap((path) => {
      const { root, steps } = path;
      if (!isCallSite(root) || root.dispatch.kind === "stored") return [path];
      // What a field of the result is called does not depend on where the result comes from.
      if (holderOf(path)) return [{ root: "unknown" as const, steps }];
      const results = this.returnedBy(root.dispatch.symbol).flatMap((returned) => atCall(returned, root));
      return extended(this.resolved(results), ...steps);
    });
    return all.slice(0, MAX_PATHS_OF_VALUE);
  }
}
