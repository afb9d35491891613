import { accessReports } from "../shared/badAccesses";
import type { Report } from "../report";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { invalidRangePage } from "./invalidRange.page";

export const invalidRange = defineRule({
  id: "invalid-range",
  family: "mismatch",
  defaultSeverity: "error",
  summary: "A range runs backwards, or its destination is too small",
  page: invalidRangePage,
  check: (facts) => [
    ...facts.pairings
      .filter(({ relation }) => relation === "backwards")
      .map((pairing): Report => ({
        severity: facts.pairings.some(({ node, relation }) => node === pairing.node && relation === "same")
          ? "warning"
          : "error",
        node: pairing.node,
        message: `The range runs backwards: ${code(facts, pairing.left.node)} comes after ${code(facts, pairing.right.node)}`,
        related: [],
        evidence: { kind: "pairing", pairing },
      })),
    ...accessReports(facts, "invalid-range", "error", ({ node, container, onlyReserved, empty }) => {
      const why = onlyReserved
        ? "has no elements: `reserve` makes room, and adds none"
        : empty
          ? "is empty"
          : "is too small";
      return `${code(facts, node)} writes past the end of ${quote(container.name)}, which ${why}`;
    }),
  ],
});
