import type { FunctionFacts } from "../flow/facts";
import type { Finding, RuleId, Severity } from "./finding";

export type Report = Omit<Finding, "rule" | "facts">;

export interface Rule {
  id: RuleId;
  /** The most that it reports at when it is sure. */
  defaultSeverity: Severity | "off";
  /** One line, for lists of rules. */
  summary: string;
  /** Missing for a rule that does not come from the analysis. */
  check?: (facts: FunctionFacts) => Report[];
}
