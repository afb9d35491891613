import { defineRule } from "../rule";
import { code, quote, related } from "../shared/wording";
import { modifiedCopyPage } from "./modifiedCopy.page";

export const modifiedCopy = defineRule({
  id: "modified-copy",
  family: "misuse",
  defaultSeverity: "warning",
  summary: "A change is made to a copy, and lost",
  page: modifiedCopyPage,
  check: (facts) =>
    facts.lostChanges.map((lost) => ({
      severity: "warning",
      node: lost.node,
      message: `${code(facts, lost.node)} is lost: ${quote(lost.variable.name)} is a copy of ${lost.loop ? "the element" : "the argument"}, and nothing reads it afterwards`,
      related: related(facts, lost.declaration, "cause", "it is taken by value here"),
      evidence: { kind: "lostChange", lost },
    })),
});
