import { accessReports, asShownBy } from "../shared/badAccesses";
import type { Rule } from "../rule";
import { code, quote } from "../shared/wording";

export const endDereference: Rule = {
  id: "end-dereference",
  defaultSeverity: "error",
  summary: "An iterator at the end is dereferenced, erased or stepped",
  check: (facts) =>
    accessReports(facts, "end-dereference", "error", (access, always) => {
      const { operation, side, node, container, reverse } = access;
      const verb =
        operation === "erase"
          ? "erases"
          : operation === "dereference"
            ? "dereferences"
            : side === "end"
              ? "steps past"
              : "steps back from";
      const place = `the ${side === "end" && reverse ? "reverse end" : side} of ${quote(container.name)}`;
      const what = always ? place : `an iterator that may be at ${place}`;
      return `${code(facts, node)} ${verb} ${what}${asShownBy(facts, access)}`;
    }),
};
