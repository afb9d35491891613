import { accessReports } from "../shared/badAccesses";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { uncheckedFindPage } from "./uncheckedFind.page";

export const uncheckedFind = defineRule({
  id: "unchecked-find",
  family: "unchecked-access",
  defaultSeverity: "warning",
  summary: "The result of a search is used with no test against the end",
  page: uncheckedFindPage,
  check: (facts) =>
    accessReports(facts, "unchecked-find", "warning", ({ operation, operand, node, origin, container }) => {
      const verb = operation === "erase" ? "erased" : operation === "dereference" ? "dereferenced" : "stepped";
      const when = origin?.kind === "erase" ? "the last element was erased" : "nothing is found";
      return `${code(facts, operand ?? node)} is ${verb} with no test, and is the end of ${quote(container.name)} if ${when}`;
    }),
});
