import { deadUses } from "../shared/deadUses";
import { defineRule } from "../rule";
import { causeOf, code, lineOf, quote, related } from "../shared/wording";
import { modifiedWhileIteratingPage } from "./modifiedWhileIterating.page";

export const modifiedWhileIterating = defineRule({
  id: "modified-while-iterating",
  family: "invalidation",
  defaultSeverity: "warning",
  summary: "A container is changed while a range-for or an algorithm walks it",
  page: modifiedWhileIteratingPage,
  crossesCalls: true,
  check: (facts) =>
    deadUses(facts, "modified-while-iterating").map(({ use, death: { change, certain, how }, severity }) => {
      const walker = use.hiddenIn?.kind === "call" ? code(facts, use.hiddenIn.callee) : "the loop";
      const name = quote(change.container.name);
      const verb = certain && how !== "moved" ? "invalidates" : "may invalidate";
      return {
        severity,
        node: change.node,
        message: `${code(facts, change.node)} changes ${name} while ${walker} on line ${lineOf(facts, use.node)} walks it, which ${verb} its hidden iterator`,
        related: [
          ...related(facts, use.node, "origin", `${walker} walks ${name} from here`),
          ...causeOf(facts, change, `${name} is changed here`).slice(1),
        ],
        evidence: { kind: "use", use },
      };
    }),
});
