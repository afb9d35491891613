import type { Death } from "../../flow/facts";
import { deadUses, subjectOf, traceOf } from "../shared/deadUses";
import type { Rule } from "../rule";
import { codeOnLine } from "../shared/wording";

export const staleReference: Rule = {
  id: "stale-reference",
  defaultSeverity: "warning",
  summary: "A reference, pointer or view is used after its element moved or died",
  check: (facts) =>
    deadUses(facts, "stale-reference").map((dead) => {
      const { use, death, severity } = dead;
      return {
        severity,
        node: use.node,
        message: `${subjectOf(facts, use)} after ${codeOnLine(facts, death.change.node)} ${fateOf(death)} what it refers to`,
        related: traceOf(
          facts,
          dead,
          death.how === "erased" ? "the element is destroyed here" : "the elements move here",
        ),
        evidence: { kind: "use", use },
      };
    }),
};

function fateOf({ how, certain }: Death): string {
  const verb = how === "erased" ? "destroyed" : "moved";
  return certain && how !== "moved" ? verb : `may have ${verb}`;
}
