import { accessReports, asShownBy } from "../shared/badAccesses";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { iteratorOverrunPage } from "./iteratorOverrun.page";

export const iteratorOverrun = defineRule({
  id: "iterator-overrun",
  family: "unchecked-access",
  defaultSeverity: "warning",
  summary: "A step may take an iterator past the end or before the start",
  page: iteratorOverrunPage,
  check: (facts) =>
    accessReports(facts, "iterator-overrun", "warning", (access) => {
      const { operation, side, node, container } = access;
      const isStep = operation === "forward" || operation === "backward";
      const what = isStep ? (side === "end" ? "step past the end" : "step before the start") : `${operation} the end`;
      return `${code(facts, node)} may ${what} of ${quote(container.name)}${asShownBy(facts, access)}`;
    }),
});
