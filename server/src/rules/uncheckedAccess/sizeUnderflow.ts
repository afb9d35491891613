import type { FunctionFacts, Underflow } from "../../flow/facts";
import type { Report } from "../report";
import { defineRule } from "../rule";
import { code, quote, related } from "../shared/wording";
import { sizeUnderflowPage } from "./sizeUnderflow.page";

export const sizeUnderflow = defineRule({
  id: "size-underflow",
  family: "unchecked-access",
  defaultSeverity: "warning",
  summary: "Unsigned arithmetic on a size or an index wraps round",
  page: sizeUnderflowPage,
  check: (facts) =>
    facts.underflows
      .filter(
        (underflow) =>
          !facts.underflows.some((other) => other.node === underflow.node && isSurer(facts, other, underflow)),
      )
      .map((underflow) => reportOf(facts, underflow)),
});

function weightOf(underflow: Underflow): number {
  return underflow.kind === "countdown" || underflow.certain ? 2 : Number(underflow.test !== undefined);
}

function isSurer({ underflows }: FunctionFacts, a: Underflow, b: Underflow): boolean {
  return (weightOf(a) - weightOf(b) || underflows.indexOf(b) - underflows.indexOf(a)) > 0;
}

function reportOf(facts: FunctionFacts, underflow: Underflow): Report {
  const { node } = underflow;
  const report = {
    node,
    severity: weightOf(underflow) > 0 ? "warning" : "information",
    evidence: { kind: "underflow", underflow },
  } as const;
  if (underflow.kind === "countdown") {
    const message = `${code(facts, node)} is always true: ${quote(underflow.variable.name)} is unsigned, and wraps round below zero`;
    return { ...report, message, related: [] };
  }
  const { amount, container, test, use } = underflow;
  const shorter = amount === 1 ? "is empty" : `has fewer than ${amount} elements`;
  const isApart = use.start > node.start || use.end < node.end;
  return {
    ...report,
    message: `${code(facts, node)} ${underflow.isSigned ? "is negative" : "wraps round to a huge number"} when ${quote(container.name)} ${shorter}`,
    related: [
      ...related(facts, test, "cause", "this test lets that through"),
      ...related(facts, isApart ? use : undefined, "use", "it is used here"),
    ],
  };
}
