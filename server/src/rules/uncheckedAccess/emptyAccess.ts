import { accessReports, asShownBy } from "../shared/badAccesses";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { emptyAccessPage } from "./emptyAccess.page";

export const emptyAccess = defineRule({
  id: "empty-access",
  family: "unchecked-access",
  defaultSeverity: "warning",
  summary: "An element is taken from a container that is or may be empty",
  page: emptyAccessPage,
  check: (facts) =>
    accessReports(facts, "empty-access", "warning", (access, always) => {
      const need = `${code(facts, access.node)} needs an element`;
      const name = quote(access.container.name);
      if (access.drained) return `${need}, but the loop may take the last one out of ${name}`;
      if (access.filledInLoop) return `${need}, but ${name} is empty if the loop that fills it makes no pass`;
      if (access.verdict === "unknown") return `${need}, and nothing here shows that ${name} has one`;
      return `${need}, but ${name} ${always ? "is" : "may be"} empty here${asShownBy(facts, access)}`;
    }),
});
