import type { Rule } from "../rule";
import { code, quote, related } from "../shared/wording";

export const modifiedCopy: Rule = {
  id: "modified-copy",
  defaultSeverity: "warning",
  summary: "A change is made to a copy, and lost",
  check: (facts) =>
    facts.lostChanges.map((lost) => ({
      severity: "warning",
      node: lost.node,
      message: `${code(facts, lost.node)} is lost: ${quote(lost.variable.name)} is a copy of ${lost.loop ? "the element" : "the argument"}, and nothing reads it afterwards`,
      related: related(facts, lost.declaration, "cause", "it is taken by value here"),
      evidence: { kind: "lostChange", lost },
    })),
};
