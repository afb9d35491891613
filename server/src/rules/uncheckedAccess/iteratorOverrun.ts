import { accessReports, asShownBy } from "../shared/badAccesses";
import type { Rule } from "../rule";
import { code, quote } from "../shared/wording";

export const iteratorOverrun: Rule = {
  id: "iterator-overrun",
  defaultSeverity: "warning",
  summary: "A step may take an iterator past the end or before the start",
  check: (facts) =>
    accessReports(facts, "iterator-overrun", "warning", (access) => {
      const { operation, side, node, container } = access;
      const isStep = operation === "forward" || operation === "backward";
      const what = isStep ? (side === "end" ? "step past the end" : "step before the start") : `${operation} the end`;
      return `${code(facts, node)} may ${what} of ${quote(container.name)}${asShownBy(facts, access)}`;
    }),
};
