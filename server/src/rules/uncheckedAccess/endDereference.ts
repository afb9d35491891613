import { accessReports, asShownBy } from "../shared/badAccesses";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { endDereferencePage } from "./endDereference.page";

export const endDereference = defineRule({
  id: "end-dereference",
  family: "unchecked-access",
  defaultSeverity: "error",
  summary: "An iterator at the end is dereferenced, erased or stepped",
  page: endDereferencePage,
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
});
