import type { FunctionFacts, Pairing } from "../../flow/facts";
import { defineRule } from "../rule";
import { code, quote, related } from "../shared/wording";
import { mismatchedContainerPage } from "./mismatchedContainer.page";

export const mismatchedContainer = defineRule({
  id: "mismatched-container",
  family: "mismatch",
  defaultSeverity: "error",
  summary: "Iterators of different containers are used together",
  page: mismatchedContainerPage,
  check: (facts) =>
    facts.pairings
      .filter(
        (pairing) =>
          pairing.relation === "distinct" &&
          facts.pairings.find(({ node, relation }) => node === pairing.node && relation === "distinct") === pairing,
      )
      .map((pairing) => ({
        severity:
          pairing.mayCoincide ||
          facts.pairings.some(
            ({ node, left, relation }) =>
              node === pairing.node && left.node === pairing.left.node && relation === "same",
          )
            ? "warning"
            : "error",
        node: pairing.node,
        message: messageOf(facts, pairing),
        related: related(
          facts,
          facts.uses.find(({ node, variable }) => node === pairing.left.node && variable)?.handle.origin?.node,
          "origin",
          "the iterator comes from here",
        ),
        evidence: { kind: "pairing", pairing },
      })),
});

function messageOf(facts: FunctionFacts, { left, right, use, temporaries }: Pairing): string {
  const [first, second] = [code(facts, left.node), code(facts, right.node)];
  if (temporaries) return `${first} and ${second} belong to different containers: each call returns a new copy`;
  const belongs = `${first} belongs to ${quote(left.container.name)}`;
  const other = quote(right.container.name);
  if (use === "position") return `${belongs}, but is used as a position in ${other}`;
  return `${belongs}, but ${use === "compare" ? "is compared with" : "forms a range with"} an iterator of ${other}`;
}
