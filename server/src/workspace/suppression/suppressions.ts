import type { RuleId } from "../../rules/finding";
import type { Location, SourceFile } from "../../syntax/sourceFile";
import { matchesWildcards } from "../config/wildcards";
import { directivesOf, RULE_PREFIX, type Directive, type Entry } from "./directives";

interface Table {
  text: string;
  all: Directive[];
  byLine: Map<number, Directive[]>;
  blocks: Directive[];
}

const tables = new WeakMap<SourceFile, Table>();

/** The comments' say over one file's findings, and a record of the entries that were of use. */
export class Suppressions {
  private readonly used = new Set<Entry>();

  directivesOf(file: SourceFile): readonly Directive[] {
    return tableOf(file).all;
  }

  isUsed(entry: Entry): boolean {
    return this.used.has(entry);
  }

  /** Whether a comment covers the rule on the line where one of the places starts. */
  claim(rule: RuleId, places: readonly Location[]): boolean {
    let isCovered = false;
    for (const { entries } of places.flatMap(directivesAt)) {
      const matching = entries?.filter((entry) => names(entry, rule));
      for (const entry of matching ?? []) this.used.add(entry);
      isCovered ||= matching === undefined || matching.length > 0;
    }
    return isCovered;
  }
}

export function names({ glob }: Entry, rule: RuleId): boolean {
  return matchesWildcards(glob, RULE_PREFIX + rule);
}

/** Those that cover this one line and no other. */
export function lineDirectivesAt(file: SourceFile, offset: number): readonly Directive[] {
  return tableOf(file).byLine.get(file.positionAt(offset).line) ?? [];
}

export function covers({ lines }: Directive, line: number): boolean {
  return lines !== undefined && lines.first <= line && line <= lines.last;
}

function directivesAt({ file, span }: Location): Directive[] {
  const { all, blocks } = tableOf(file);
  if (all.length === 0) return [];
  const { line } = file.positionAt(span.start);
  return [...lineDirectivesAt(file, span.start), ...blocks.filter((block) => covers(block, line))];
}

function tableOf(file: SourceFile): Table {
  const known = tables.get(file);
  if (known?.text === file.text) return known;
  const table: Table = { text: file.text, all: directivesOf(file), byLine: new Map(), blocks: [] };
  for (const directive of table.all) {
    if (!directive.lines) continue;
    const { first, last } = directive.lines;
    const others = first === last ? table.byLine.get(first) : table.blocks;
    if (others) others.push(directive);
    else table.byLine.set(first, [directive]);
  }
  tables.set(file, table);
  return table;
}
