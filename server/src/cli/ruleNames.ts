import { FAMILIES, type RuleFamily, RULE_IDS, type RuleId } from "../rules/index";
import { nearestName } from "../workspace/config/nearestName";

export type RuleGroup = RuleId | RuleFamily | `family:${RuleFamily}`;

export const RULE_GROUPS: RuleGroup[] = [
  ...new Set([...RULE_IDS, ...FAMILIES, ...FAMILIES.map((family) => `family:${family}` as const)]),
];

/** Suppression comments spell a rule with this prefix, so people type it here too. */
export function withoutPrefix(name: string): string {
  return name.replace(/^iterlint-/, "");
}

export function unknownRuleMessage(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return `There is no rule "${name}". ${nearest ? `Did you mean "${nearest}"?` : "`iterlint rules` lists them."}`;
}
