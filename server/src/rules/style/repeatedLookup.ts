import { isAsserted } from "../shared/expressions";
import type { Report } from "../report";
import { defineRule } from "../rule";
import { code, codeOnLine, related } from "../shared/wording";
import { repeatedLookupPage } from "./repeatedLookup.page";

export const repeatedLookup = defineRule({
  id: "repeated-lookup",
  family: "style",
  defaultSeverity: "hint",
  summary: "A key is searched for twice",
  page: repeatedLookupPage,
  check: (facts) =>
    facts.lookups.flatMap((lookup): Report[] => {
      const { node, earlier, operation, presence, container, key } = lookup;
      const isRepeat =
        container.model.shape === "map" &&
        (operation === "subscript" || operation === (presence === "absent" ? "insert" : "at"));
      const onEveryPath = facts.lookups.every((other) => other.node !== node || other.earlier === earlier);
      const isFirst = facts.lookups.find((other) => other.earlier === earlier) === lookup;
      if (!earlier || !isRepeat || !onEveryPath || !isFirst || earlier.fromMacro || isAsserted(facts, earlier))
        return [];
      return [
        {
          severity: "hint",
          node,
          message: `${code(facts, node)} searches for ${code(facts, key)} again, after ${codeOnLine(facts, earlier)}`,
          related: related(facts, earlier, "origin", "the first search is here"),
          evidence: { kind: "repeatedLookup", lookup },
        },
      ];
    }),
});
