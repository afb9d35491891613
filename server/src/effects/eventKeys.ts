import type { BoundFunction } from "../semantics/model";
import type { Expression } from "../syntax/tree";

/** The constants in a call that may name an event: `"done"` in `bus.on("done", handler)`, or an enumerator. */
export function eventKeysIn(args: readonly Expression[], bound: BoundFunction): string[] {
  return args.flatMap((node) => {
    if (node.kind === "literal") return node.type === "string" ? [node.text] : [];
    const { constant, type } = bound.variableOf(node) ?? {};
    return constant !== undefined && type?.kind === "integer" && type.enumeration
      ? [`${type.enumeration}:${constant}`]
      : [];
  });
}
