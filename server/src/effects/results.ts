import type { FunctionSymbol } from "../semantics/model";
import { type AccessPath, atCall, extended, holderOf, isCallSite, rootedAt } from "./accessPaths";
import { MAX_PATHS_OF_VALUE } from "./limits";
import type { Reader } from "./reader";

/** What the results of calls may lead to. */
export class Results {
  private readonly returned = new Map<FunctionSymbol, readonly AccessPath[]>();

  constructor(private readonly reader: Reader) {}

  /** What the function's result may lead to, with the results of its own calls spelt out. */
  returnedBy(symbol: FunctionSymbol): readonly AccessPath[] {
    let paths = this.returned.get(symbol);
    if (!paths) {
      this.returned.set(symbol, []);
      const bound = this.reader.bodyOf(symbol);
      const returns = bound && this.reader.summaryOf(bound).returns;
      paths = returns ? this.resolved(returns) : rootedAt("unknown");
      this.returned.set(symbol, paths);
    }
    return paths;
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
