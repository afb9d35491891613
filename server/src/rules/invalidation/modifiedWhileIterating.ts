import { assuming, chainOf } from "../shared/chain";
import { deadUses } from "../shared/deadUses";
import { defineRule } from "../rule";
import { code, lineOf, quote, related } from "../shared/wording";
import { modifiedWhileIteratingPage } from "./modifiedWhileIterating.page";

export const modifiedWhileIterating = defineRule({
  id: "modified-while-iterating",
  family: "invalidation",
  defaultSeverity: "warning",
  summary: "A container is changed while a range-for or an algorithm walks it",
  page: modifiedWhileIteratingPage,
  crossesCalls: true,
  check: (facts) =>
    deadUses(facts, "modified-while-iterating").map(({ use, death, severity }) => {
      const { change, certain, how } = death;
      const walker = use.hiddenIn?.kind === "call" ? code(facts, use.hiddenIn.callee) : "the loop";
      const name = quote(change.container.name);
      const verb = certain && how !== "moved" ? "invalidates" : "may invalidate";
      return {
        severity,
        node: change.node,
        message: `${code(facts, change.node)} changes ${name} while ${walker} on line ${lineOf(facts, use.node)} walks it, which ${verb} its hidden iterator${assuming(facts, death)}`,
        related: [
          ...related(facts, use.node, "origin", `${walker} walks ${name} from here`),
          ...chainOf(change, `${name} is changed here`),
        ],
        evidence: { kind: "use", use },
      };
    }),
});
