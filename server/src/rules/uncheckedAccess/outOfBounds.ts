import { accessReports, asShownBy } from "../shared/badAccesses";
import { defineRule } from "../rule";
import { code, quote } from "../shared/wording";
import { outOfBoundsPage } from "./outOfBounds.page";

export const outOfBounds = defineRule({
  id: "out-of-bounds",
  family: "unchecked-access",
  defaultSeverity: "error",
  summary: "An index lies outside its container",
  page: outOfBoundsPage,
  check: (facts) =>
    accessReports(facts, "out-of-bounds", "error", (access, always) => {
      const [what, name] = [code(facts, access.node), quote(access.container.name)];
      if (access.onlyReserved)
        return `${what} is outside ${name}, which has no elements: \`reserve\` makes room, and adds none`;
      if (access.verdict === "unknown")
        return `${what} may be outside ${name}: \`reserve\` makes room, and adds no elements`;
      if (access.empty && access.side === "end")
        return `${what} is outside ${name}, which ${always ? "is" : "may be"} empty here`;
      return `${what} ${always ? "is" : "may be"} ${access.side === "end" ? "past the end" : "before the start"} of ${name}${asShownBy(facts, access)}`;
    }),
});
