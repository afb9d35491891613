import type { FunctionFacts } from "../flow/facts";
import type { Report, Severity } from "./report";

export interface Rule<Id extends string = string, Family extends string = string> {
  /** Public: users write it in settings and suppression comments. */
  id: Id;
  family: Family;
  /** The highest severity that the rule reports at. */
  defaultSeverity: Severity | "off";
  /** One line, for lists of rules. */
  summary: string;
  page: PageText;
  /** The cause of a finding may lie in a callee, so a suppression comment there may serve a caller in another file. */
  crossesCalls?: true;
  /** Missing for a rule that does not come from the analysis. */
  check?: (facts: FunctionFacts) => Report[];
}

/** What a rule's page says. Code within a sentence stands in backticks. */
export interface PageText {
  /** Paragraphs. */
  why: string[];
  instead: string[];
  /** Tests check that the rule reports `wrong`, and that no rule reports `right`. */
  examples: { title: string; wrong: string; right: string }[];
  /** Which debug mode or sanitizer traps it. */
  trap: string;
}

/** Keeps the id and the family as literal types, from which `index.ts` derives `RuleId` and `RuleFamily`. */
export function defineRule<Id extends string, Family extends string>(rule: Rule<Id, Family>): Rule<Id, Family> {
  return rule;
}
