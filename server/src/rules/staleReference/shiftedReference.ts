import { assuming } from "../shared/chain";
import { deadUses, subjectOf, traceOf } from "../shared/deadUses";
import type { Report } from "../report";
import { defineRule } from "../rule";
import { code, codeOnLine, quote, related } from "../shared/wording";
import { shiftedReferencePage } from "./shiftedReference.page";

export const shiftedReference = defineRule({
  id: "shifted-reference",
  family: "stale-reference",
  defaultSeverity: "warning",
  summary: "A reference into a range names another element after an algorithm moved the values",
  page: shiftedReferencePage,
  crossesCalls: true,
  check: (facts) => [
    ...deadUses(facts, "shifted-reference").map((dead): Report => ({
      severity: dead.severity,
      node: dead.use.node,
      message: `${subjectOf(facts, dead.use)} after ${codeOnLine(facts, dead.death.change.node)} may have moved another value into its place${assuming(facts, dead.death)}`,
      related: traceOf(facts, dead, "the values are moved here"),
      evidence: { kind: "use", use: dead.use },
    })),
    ...facts.aliasedValues.map((aliased): Report => ({
      severity: "warning",
      node: aliased.node,
      message: `${code(facts, aliased.node)} is an element of ${quote(aliased.change.container.name)}, so ${quote(aliased.change.operation)} overwrites the value that it is looking for`,
      related: related(
        facts,
        aliased.origin?.node === aliased.node ? undefined : aliased.origin?.node,
        "origin",
        "the reference comes from here",
      ),
      evidence: { kind: "aliasedValue", aliased },
    })),
  ],
});
