import type { FunctionFacts } from "../flow/facts";
import { type AnyNode, parentsOf } from "../syntax/walk";

/** For the rules that need types and no flow: every node of the body that the user wrote, with its parent. */
export function reportOnNodes<Report>(
  facts: FunctionFacts,
  check: (node: AnyNode, parent: AnyNode) => Report | undefined,
): Report[] {
  const reports: Report[] = [];
  for (const [node, parent] of parentsOf(facts.function.body.block)) {
    const report = node.fromMacro ? undefined : check(node, parent);
    if (report) reports.push(report);
  }
  return reports;
}
