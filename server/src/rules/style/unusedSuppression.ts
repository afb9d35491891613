import type { Rule } from "../rule";

/** The workspace reports it, since only that knows which findings the comments hide. */
export const unusedSuppression: Rule = {
  id: "unused-suppression",
  defaultSeverity: "hint",
  summary: "A comment suppresses a rule where that rule does not fire",
};
