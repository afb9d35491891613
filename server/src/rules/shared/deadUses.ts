/** Assigns each use of a dead handle to one rule. */
import type { Death, FunctionFacts, HandleUse, UseKind } from "../../flow/facts";
import type { Related, Severity } from "../report";
import { causeOf } from "./chain";
import { code, related } from "./wording";

type DeadUseRule =
  "invalid-iterator" | "modified-while-iterating" | "stale-reference" | "dangling-view" | "shifted-reference";

export interface DeadUse {
  use: HandleUse;
  death: Death;
  severity: Severity;
}

export const USE_VERBS: Record<UseKind, string> = {
  read: "used",
  dereference: "dereferenced",
  step: "stepped",
  compare: "compared",
  erase: "erased",
  insertAt: "used as a position",
  pass: "passed on",
  copy: "copied",
  store: "stored",
  return: "returned",
};

/** One for each handle and each change: the first use, which is the one to mend. */
export function deadUses(facts: FunctionFacts, rule: DeadUseRule): DeadUse[] {
  const dead = facts.uses.flatMap((use) => (use.handle.death ? [{ use, death: use.handle.death }] : []));
  const kept: DeadUse[] = [];
  for (const { use, death } of dead.toSorted((a, b) => Number(b.death.certain) - Number(a.death.certain))) {
    if (ruleOf(use, death) !== rule) continue;
    const isRepeat = (other: DeadUse): boolean => {
      const isSameChange = other.death.change.node === death.change.node;
      if (use.hiddenIn) return isSameChange;
      const isSameHandle =
        (use.variable && use.variable === other.use.variable) ||
        use.handle.origin?.node === other.use.handle.origin?.node;
      return other.use.node === use.node || (isSameChange && isSameHandle);
    };
    if (!kept.some(isRepeat)) kept.push({ use, death, severity: death.certain ? "warning" : "information" });
  }
  return kept;
}

function ruleOf({ hiddenIn, handle }: HandleUse, { how, change }: Death): DeadUseRule {
  if (how === "destroyed") return "dangling-view";
  if (hiddenIn) return "modified-while-iterating";
  if (change.action.kind === "shift") return "shifted-reference";
  return handle.kind === "iterator" ? "invalid-iterator" : "stale-reference";
}

/** "`it` is stepped", or for a use inside a callee, "`drop(it)` uses an iterator". */
export function subjectOf(facts: FunctionFacts, use: HandleUse): string {
  if (use.inCallee)
    return `${code(facts, use.node)} uses ${use.handle.kind === "iterator" ? "an iterator" : `a ${use.handle.kind}`}`;
  return `${use.variable ? `\`${use.variable.name}\`` : code(facts, use.node)} is ${USE_VERBS[use.use]}`;
}

export function traceOf(facts: FunctionFacts, { use, death }: DeadUse, cause: string): Related[] {
  const inCallee: Related[] = use.inCallee ? [{ ...use.inCallee, role: "use", message: "it is used here" }] : [];
  const name = use.variable ? `\`${use.variable.name}\`` : `the ${use.handle.kind}`;
  return [
    ...related(facts, use.handle.origin?.node, "origin", `${name} comes from here`),
    ...causeOf(facts, death.change, cause),
    ...inCallee,
  ];
}
