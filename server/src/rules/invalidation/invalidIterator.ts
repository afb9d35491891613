import { assuming } from "../shared/chain";
import { deadUses, subjectOf, traceOf } from "../shared/deadUses";
import { defineRule } from "../rule";
import { codeOnLine } from "../shared/wording";
import { invalidIteratorPage } from "./invalidIterator.page";

export const invalidIterator = defineRule({
  id: "invalid-iterator",
  family: "invalidation",
  defaultSeverity: "warning",
  summary: "An iterator is used after an operation invalidated it",
  page: invalidIteratorPage,
  crossesCalls: true,
  check: (facts) =>
    deadUses(facts, "invalid-iterator").map((dead) => {
      const { use, death, severity } = dead;
      const verb = death.certain && death.how !== "moved" ? "invalidated" : "may have invalidated";
      return {
        severity,
        node: use.node,
        message: `${subjectOf(facts, use)} after ${codeOnLine(facts, death.change.node)} ${verb} it${assuming(facts, death)}`,
        related: traceOf(facts, dead, "it is invalidated here"),
        evidence: { kind: "use", use },
      };
    }),
});
