import { textOf } from "../../syntax/text";
import { reportOnNodes } from "../shared/expressions";
import type { Report } from "../report";
import { defineRule } from "../rule";
import { code, fileOf, quote } from "../shared/wording";
import { preferPrefixIncrementPage } from "./preferPrefixIncrement.page";

export const preferPrefixIncrement = defineRule({
  id: "prefer-prefix-increment",
  family: "style",
  defaultSeverity: "off",
  summary: "An iterator is stepped with it++ where ++it would do",
  page: preferPrefixIncrementPage,
  check: (facts) =>
    reportOnNodes(facts, (node, parent): Report | undefined => {
      const isUnused = parent.kind === "expression" || (parent.kind === "for" && parent.step === node);
      if (node.kind !== "update" || node.prefix || !isUnused || facts.function.typeOf(node.operand).kind !== "iterator")
        return undefined;
      const better = quote(node.operator + textOf(fileOf(facts), node.operand));
      return {
        severity: "hint",
        strictOnly: true,
        node,
        message: `${code(facts, node)} makes a copy that nothing uses, and ${better} does not`,
        related: [],
        evidence: { kind: "postIncrement", expression: node },
      };
    }),
});
