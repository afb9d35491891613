import { textOf } from "../../syntax/text";
import { reportOnNodes } from "../shared/expressions";
import type { Report } from "../report";
import { defineRule } from "../rule";
import { code, fileOf, quote } from "../shared/wording";
import { preferPrevPage } from "./preferPrev.page";

export const preferPrev = defineRule({
  id: "prefer-prev",
  family: "style",
  defaultSeverity: "hint",
  summary: "The last position is spelt end() - 1 or --end()",
  page: preferPrevPage,
  check: (facts) =>
    reportOnNodes(facts, (node): Report | undefined => {
      const isMinusOne =
        node.kind === "binary" && node.operator === "-" && node.right.kind === "literal" && node.right.value === 1;
      if (!isMinusOne && !(node.kind === "update" && node.prefix && node.operator === "--")) return undefined;
      const end = node.kind === "binary" ? node.left : node.operand;
      const callee = end.kind === "call" ? facts.function.calleeOf(end) : undefined;
      if (callee?.kind !== "containerMethod" || callee.method?.action.kind !== "end") return undefined;
      const { container } = callee;
      const { iterators, layout } = container.model;
      if (layout === "unknown" || (iterators !== "random" && (isMinusOne || iterators !== "bidirectional")))
        return undefined;
      return {
        severity: "hint",
        node,
        message: `${code(facts, node)} compiles only for some containers, and ${quote(`std::prev(${textOf(fileOf(facts), end)})`)} for all that can step back`,
        related: [],
        evidence: { kind: "beforeEnd", expression: node, end, container },
      };
    }),
});
