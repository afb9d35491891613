import type { Death } from "../../flow/facts";
import { assuming } from "../shared/chain";
import { deadUses, subjectOf, traceOf } from "../shared/deadUses";
import { defineRule } from "../rule";
import { codeOnLine } from "../shared/wording";
import { staleReferencePage } from "./staleReference.page";

export const staleReference = defineRule({
  id: "stale-reference",
  family: "stale-reference",
  defaultSeverity: "warning",
  summary: "A reference, pointer or view is used after its element moved or died",
  page: staleReferencePage,
  crossesCalls: true,
  check: (facts) =>
    deadUses(facts, "stale-reference").map((dead) => {
      const { use, death, severity } = dead;
      return {
        severity,
        node: use.node,
        message: `${subjectOf(facts, use)} after ${codeOnLine(facts, death.change.node)} ${fateOf(death)} what it refers to${assuming(facts, death)}`,
        related: traceOf(
          facts,
          dead,
          death.how === "erased" ? "the element is destroyed here" : "the elements move here",
        ),
        evidence: { kind: "use", use },
      };
    }),
});

function fateOf({ how, certain }: Death): string {
  const verb = how === "erased" ? "destroyed" : "moved";
  return certain && how !== "moved" ? verb : `may have ${verb}`;
}
