/** What a call may do, with all that it calls in turn. */
import { type Graph, type Instruction, successorsOf } from "../ir/graph";
import type { ContainerModel } from "../library/model";
import type { BoundFunction, FunctionDefinition, FunctionSymbol } from "../semantics/model";
import type { Lambda } from "../syntax/tree";
import { type AccessPath, MAX_PATHS_OF_VALUE, type Root, atCall, extended, holderOf, rootedAt } from "./accessPaths";
import type { Summaries } from "./summaries";
import type { Summary } from "./summary";

/** How many calls deep a question is followed. */
export const MAX_CALL_DEPTH = 5;
/** How many functions one search for a change may look into. */
export const MAX_FUNCTIONS_SEARCHED = 200;

/** A container, as a callee would come by it. */
export interface Target {
  /** The field or global that holds it, then those that hold that. */
  holders: readonly string[];
  model: ContainerModel;
}

/** The parameters, and `this`, that are the target or hold it without a field in between. */
export type Aliases = readonly Root[];

/** One function's view of the others. It notes each body that it reads, so that a result lasts until one is edited. */
export class Effects {
  private readonly bodies = new Map<FunctionDefinition, BoundFunction>();
  private readonly returned = new Map<FunctionSymbol, readonly AccessPath[]>();
  private readonly changing = new Map<FunctionSymbol, Map<string, boolean>>();

  constructor(private readonly summaries: Summaries) {}

  get areUnchanged(): boolean {
    for (const [definition, bound] of this.bodies) if (definition.bind() !== bound) return false;
    return true;
  }

  get bodiesRead(): Iterable<BoundFunction> {
    return this.bodies.values();
  }

  graphOf(bound: BoundFunction, lambda?: Lambda): Graph {
    return this.summaries.graphs.of(bound, lambda);
  }

  /** Nothing where the body is out of sight. */
  bodyOf(symbol: FunctionSymbol): BoundFunction | undefined {
    const definition = symbol.definition();
    if (!definition) return undefined;
    let bound = this.bodies.get(definition);
    if (!bound) this.bodies.set(definition, (bound = definition.bind()));
    return bound;
  }

  summaryOf(symbol: FunctionSymbol): Summary | undefined {
    const bound = this.bodyOf(symbol);
    return bound && this.summaries.of(bound);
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

  /** Whether the function, or one that it calls within `depth` levels, has such a summary. */
  reaches(symbol: FunctionSymbol, depth: number, test: (summary: Summary) => boolean): boolean {
    const depths = new Map([[symbol, 0]]);
    for (const [next, level] of depths) {
      const summary = this.summaryOf(next);
      if (!summary) continue;
      if (test(summary)) return true;
      for (const call of level < depth ? summary.calls : [])
        if (!depths.has(call.symbol)) depths.set(call.symbol, level + 1);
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

  /** Whether the function, or one that it calls within `depth` levels, may invalidate handles into the target. */
  mayChange(symbol: FunctionSymbol, target: Target, aliases: Aliases, depth: number): boolean {
    let answers = this.changing.get(symbol);
    if (!answers) this.changing.set(symbol, (answers = new Map<string, boolean>()));
    const key = `${target.holders.join()}:${target.model.name}:${aliases.join()}:${depth}`;
    let answer = answers.get(key);
    if (answer === undefined) answers.set(key, (answer = this.searchForChange(symbol, target, aliases, depth)));
    return answer;
  }

  private searchForChange(first: FunctionSymbol, target: Target, given: Aliases, depth: number): boolean {
    const queue = [{ symbol: first, aliases: given, level: 0 }];
    const seen = new Map<FunctionSymbol, Set<string>>();
    for (const { symbol, aliases, level } of queue) {
      const summary = this.summaryOf(symbol);
      if (!summary) continue;
      const leadsToTarget = (paths: readonly AccessPath[], holders: readonly string[]): boolean =>
        this.resolved(paths).some((path) => {
          const holder = holderOf(path);
          return holder === undefined ? aliases.includes(path.root) : holders.includes(holder);
        });
      const ownHolder = target.holders.slice(0, 1);
      for (const { path, model } of summary.changes) {
        const isAlike =
          !model || model === target.model || [model, target.model].some(({ library }) => library === "unknown");
        if (isAlike && leadsToTarget([path], model ? ownHolder : target.holders)) return true;
      }
      for (const { symbol: callee, receiver, args } of level < depth ? summary.calls : []) {
        if (!canWrite(callee) || (!seen.has(callee) && seen.size >= MAX_FUNCTIONS_SEARCHED)) continue;
        const passed: Root[] = [...args.keys()].filter(
          (index) => callee.parameters[index]?.writable && leadsToTarget(args[index] ?? [], ownHolder),
        );
        if (leadsToTarget(receiver, ownHolder)) passed.push("this");
        const ways = seen.get(callee) ?? new Set<string>();
        if (!ways.has(passed.join())) queue.push({ symbol: callee, aliases: passed, level: level + 1 });
        seen.set(callee, ways.add(passed.join()));
      }
    }
    return false;
  }

  /** The paths with each call's result replaced by what its callee returns. */
  private resolved(paths: readonly AccessPath[]): AccessPath[] {
    const all = paths.flatMap((path) => {
      const { root, steps } = path;
      if (typeof root !== "object") return [path];
      const results = this.returnedBy(root.symbol).flatMap((returned) => atCall(returned, root));
      return extended(this.resolved(results), ...steps);
    });
    return all.slice(0, MAX_PATHS_OF_VALUE);
  }
}

export function canWrite(symbol: FunctionSymbol): boolean {
  return !symbol.isConst || symbol.parameters.some(({ writable }) => writable);
}
