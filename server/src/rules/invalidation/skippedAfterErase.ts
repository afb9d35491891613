import { defineRule } from "../rule";
import { causeOf } from "../shared/chain";
import { code, codeOnLine, quote } from "../shared/wording";
import { skippedAfterErasePage } from "./skippedAfterErase.page";

export const skippedAfterErase = defineRule({
  id: "skipped-after-erase",
  family: "invalidation",
  defaultSeverity: "warning",
  summary: "A loop steps again after an erase has already moved it to the next element",
  page: skippedAfterErasePage,
  check: (facts) =>
    facts.skips.map((skip) => ({
      severity: "warning",
      node: skip.node,
      message: `${code(facts, skip.node)} skips an element: ${codeOnLine(facts, skip.erase.node)} has already put the next one at ${quote(skip.variable.name)}`,
      related: causeOf(facts, skip.erase, "this erase moves on to the next element"),
      evidence: { kind: "skip", skip },
    })),
});
