import { deadUses, subjectOf } from "../shared/deadUses";
import { defineRule } from "../rule";
import { closingBrace, code, lineOf, quote, related } from "../shared/wording";
import { danglingViewPage } from "./danglingView.page";

export const danglingView = defineRule({
  id: "dangling-view",
  family: "stale-reference",
  defaultSeverity: "warning",
  summary: "An iterator, reference or view outlives its container",
  page: danglingViewPage,
  check: (facts) =>
    deadUses(facts, "dangling-view").map(({ use, death: { change }, severity }) => {
      const isTemporary = change.action.kind === "destroy" && change.action.temporary;
      const owner = isTemporary ? `the temporary ${code(facts, change.node)}` : quote(change.container.name);
      const end = isTemporary || use.use === "return" ? change.node : closingBrace(change.node);
      let message = `${subjectOf(facts, use)} after ${owner}, which it points into, was destroyed on line ${lineOf(facts, end)}`;
      if (use.use === "store")
        message =
          `A ${use.handle.kind} into ${owner} is stored, and that temporary is destroyed at the end of the statement`.replace(
            /^A i/,
            "An i",
          );
      else if (use.hiddenIn) message = `The loop walks a part of ${owner}, which is destroyed before the first pass`;
      else if (use.use === "return" && !isTemporary && change.node === use.operation)
        message = `${subjectOf(facts, use)}, but points into ${owner}, which is destroyed on return`;
      return {
        severity,
        node: use.node,
        message,
        related: [
          ...related(facts, use.handle.origin?.node, "origin", `the ${use.handle.kind} comes from here`),
          ...related(
            facts,
            end,
            "cause",
            isTemporary ? "this temporary lasts only to the end of its statement" : `${owner} is destroyed here`,
          ),
        ],
        evidence: { kind: "use", use },
      };
    }),
});
