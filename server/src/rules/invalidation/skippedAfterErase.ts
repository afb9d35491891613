import type { Rule } from "../rule";
import { causeOf, code, codeOnLine, quote } from "../shared/wording";

export const skippedAfterErase: Rule = {
  id: "skipped-after-erase",
  defaultSeverity: "warning",
  summary: "A loop steps again after an erase has already moved it to the next element",
  check: (facts) =>
    facts.skips.map((skip) => ({
      severity: "warning",
      node: skip.node,
      message: `${code(facts, skip.node)} skips an element: ${codeOnLine(facts, skip.erase.node)} has already put the next one at ${quote(skip.variable.name)}`,
      related: causeOf(facts, skip.erase, "this erase moves on to the next element"),
      evidence: { kind: "skip", skip },
    })),
};
