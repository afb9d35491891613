import type { RuleId } from "../../rules/finding";
import type { Location, SourceFile } from "../../syntax/sourceFile";
import { matchesWildcards } from "../config/wildcards";
import { RULE_PREFIX, type SuppressionEntry } from "./directives";
import { DirectiveTable } from "./directiveTable";

/** Applies `NOLINT` comments during one check, and records which of their entries suppressed something. */
export class Suppressions {
  private readonly used = new Set<SuppressionEntry>();
  private readonly tables = new Map<SourceFile, DirectiveTable>();

  tableOf(file: SourceFile): DirectiveTable {
    let table = this.tables.get(file);
    if (!table) this.tables.set(file, (table = new DirectiveTable(file)));
    return table;
  }

  isUsed(entry: SuppressionEntry): boolean {
    return this.used.has(entry);
  }

  /** Whether a comment covers the rule on the line where one of the places starts. */
  claim(rule: RuleId, places: readonly Location[]): boolean {
    let isCovered = false;
    for (const { entries } of places.flatMap(({ file, span }) => this.tableOf(file).at(span.start))) {
      const matching = entries?.filter((entry) => names(entry, rule));
      for (const entry of matching ?? []) this.used.add(entry);
      isCovered ||= matching === undefined || matching.length > 0;
    }
    return isCovered;
  }
}

export function names({ glob }: SuppressionEntry, rule: RuleId): boolean {
  return matchesWildcards(glob, RULE_PREFIX + rule);
}
