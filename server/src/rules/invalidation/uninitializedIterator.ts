import type { FunctionFacts, HandleUse } from "../../flow/facts";
import { subjectOf } from "../shared/deadUses";
import { defineRule } from "../rule";
import { related } from "../shared/wording";
import { uninitializedIteratorPage } from "./uninitializedIterator.page";

export const uninitializedIterator = defineRule({
  id: "uninitialized-iterator",
  family: "invalidation",
  defaultSeverity: "warning",
  summary: "A default-constructed iterator is read",
  page: uninitializedIteratorPage,
  check: (facts) =>
    firstReads(facts).map((use) => ({
      severity: use.skipsLoop ? "information" : "warning",
      ...(use.skipsLoop && { strictOnly: true }),
      node: use.node,
      message: `${subjectOf(facts, use)} on a path where it has not been set`,
      related: related(facts, use.handle.origin?.node, "origin", "it is declared here, and points nowhere"),
      evidence: { kind: "use", use },
    })),
});

function firstReads({ uses }: FunctionFacts): HandleUse[] {
  // To copy one, or to hand it to a function that fills it in, does no harm.
  const reads = uses
    .filter(({ handle, use }) => handle.status === "unset" && use !== "copy" && use !== "return")
    .toSorted((a, b) => Number(a.skipsLoop) - Number(b.skipsLoop));
  return reads.filter((use) => reads.find(({ handle }) => handle.origin?.node === use.handle.origin?.node) === use);
}
