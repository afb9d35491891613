import { defineRule } from "../rule";
import { unusedSuppressionPage } from "./unusedSuppression.page";

/** The workspace reports it, since only that knows which findings the comments hide. */
export const unusedSuppression = defineRule({
  id: "unused-suppression",
  family: "style",
  defaultSeverity: "hint",
  summary: "A comment suppresses a rule where that rule does not fire",
  page: unusedSuppressionPage,
});
