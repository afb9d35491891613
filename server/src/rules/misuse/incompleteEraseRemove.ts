import { defineRule } from "../rule";
import { code, quote, related } from "../shared/wording";
import { incompleteEraseRemovePage } from "./incompleteEraseRemove.page";

export const incompleteEraseRemove = defineRule({
  id: "incomplete-erase-remove",
  family: "misuse",
  defaultSeverity: "warning",
  summary: "The leftovers of remove, remove_if or unique are not erased",
  page: incompleteEraseRemovePage,
  check: (facts) =>
    facts.removals
      .filter(({ result }) => result !== "used")
      .map((removal) => {
        const { node, erase, container } = removal;
        const algorithm = code(facts, node.callee);
        const name = container ? quote(container.name) : "the container";
        return {
          severity: "warning",
          node: erase ?? node,
          message: erase
            ? `${code(facts, erase.callee)} with one argument erases one element, not all that ${algorithm} left at the end of ${name}`
            : `${algorithm} only moves elements: with its result dropped, ${name} keeps its size and the leftovers`,
          related: related(
            facts,
            erase && node.start < erase.start ? node : undefined,
            "origin",
            "the new end comes from here",
          ),
          evidence: { kind: "removal", removal },
        };
      }),
});
