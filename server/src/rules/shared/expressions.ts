import type { FunctionFacts } from "../../flow/facts";
import type { BoundFunction } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";

/** For the rules that need types and no flow: every node of the body that the user wrote, with its parent. */
export function reportOnNodes<Report>(
  facts: FunctionFacts,
  check: (node: AnyNode, parent: AnyNode) => Report | undefined,
): Report[] {
  const reports: Report[] = [];
  for (const [node, parent] of facts.function.body.parents) {
    // A macro that stands for just a name leaves the code around it the user's.
    const isWrittenByMacro = node.fromMacro && (node.kind !== "name" || parent.fromMacro);
    const report = isWrittenByMacro ? undefined : check(node, parent);
    if (report) reports.push(report);
  }
  return reports;
}

/** An assertion is expected to hold, and some builds compile it out. */
export function isAsserted({ function: bound }: FunctionFacts, expression: Expression): boolean {
  const { parents } = bound.body;
  for (let node = parents.get(expression); node; node = parents.get(node)) {
    if (node.kind === "call" && bound.calleeOf(node).kind === "macro") return true;
  }
  return false;
}

/** The `c` of `c[i]`, `c.size()` or `std::size(c)`. */
export function receiverOf(bound: BoundFunction, node: AnyNode): Expression | undefined {
  if (node.kind === "subscript") return node.object;
  const callee = node.kind === "call" ? bound.calleeOf(node) : undefined;
  return callee?.kind === "containerMethod" ? callee.receiver : undefined;
}
