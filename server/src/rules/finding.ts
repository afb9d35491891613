/** What the layers after the rules read. A rule imports `report.ts` instead, since `RuleId` is derived from the rules. */
import type { FunctionFacts } from "../flow/facts";
import type { RuleId } from "./index";
import type { Report } from "./report";

export type { RuleFamily, RuleId } from "./index";
export { type Evidence, type Related, SEVERITIES, type Severity, type SubscriptPurpose } from "./report";

export interface Finding extends Report {
  rule: RuleId;
  facts: FunctionFacts;
}
