import { isAsserted } from "../shared/expressions";
import type { Report, Rule } from "../rule";
import { code, codeOnLine, related } from "../shared/wording";

export const repeatedLookup: Rule = {
  id: "repeated-lookup",
  defaultSeverity: "hint",
  summary: "A key is searched for twice",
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
};
