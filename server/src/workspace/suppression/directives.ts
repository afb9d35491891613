/** Reads `NOLINT` comments as clang-tidy does. */
import type { SourceFile } from "../../syntax/sourceFile";
import type { Span } from "../../syntax/tree";

export const RULE_PREFIX = "iterlint-";

/** One entry of a list such as `(iterlint-empty-access, bugprone-*)`. */
export interface SuppressionEntry extends Span {
  glob: string;
}

/** Both inclusive. */
export interface LineRange {
  first: number;
  last: number;
}

export interface Directive extends Span {
  keyword: "NOLINT" | "NOLINTNEXTLINE" | "NOLINTBEGIN" | "NOLINTEND";
  comment: Span;
  /** Missing where there is no list, which stands for every rule. */
  entries: SuppressionEntry[] | undefined;
  /** The other end of a `NOLINTBEGIN` or `NOLINTEND`. */
  partner?: Directive;
  /** The lines that it covers. Missing for a `NOLINTEND`, and a `NOLINTBEGIN` that has none. */
  lines?: LineRange;
}

/** A list ends on its own line. The bound keeps a comment full of unclosed lists from taking quadratic time. */
const DIRECTIVE = /(?<!\w)(NOLINT(?:NEXTLINE|BEGIN|END)?)(?!\w)(?:\(([^)\r\n]{0,2000})\))?/g;

export function directivesOf(file: SourceFile): Directive[] {
  if (!file.text.includes("NOLINT")) return [];
  const directives = file.comments.flatMap((comment) => directivesIn(file.text, comment));
  const unclosed = new Map<string, Directive[]>();
  for (const directive of directives) {
    const { line } = file.positionAt(directive.start);
    const list = directive.entries?.map(({ glob }) => glob).join() ?? ")";
    const begins = unclosed.get(list) ?? [];
    switch (directive.keyword) {
      case "NOLINT":
        directive.lines = { first: line, last: line };
        break;
      case "NOLINTNEXTLINE":
        directive.lines = { first: line + 1, last: line + 1 };
        break;
      case "NOLINTBEGIN":
        begins.push(directive);
        unclosed.set(list, begins);
        break;
      case "NOLINTEND": {
        const begin = begins.pop();
        if (!begin) break;
        begin.partner = directive;
        begin.lines = { first: file.positionAt(begin.start).line, last: line };
        directive.partner = begin;
      }
    }
  }
  return directives;
}

function directivesIn(text: string, comment: Span): Directive[] {
  return [...text.slice(comment.start, comment.end).matchAll(DIRECTIVE)].map((match) => {
    const keyword = match[1] as Directive["keyword"];
    const start = comment.start + match.index;
    const entries = match[2] === undefined ? undefined : entriesOf(match[2], start + keyword.length + 1);
    return { keyword, start, end: start + match[0].length, comment, entries };
  });
}

function entriesOf(list: string, offset: number): SuppressionEntry[] {
  return [...list.matchAll(/[^,\s]+/g)].map(({ 0: glob, index }) => ({
    glob,
    start: offset + index,
    end: offset + index + glob.length,
  }));
}
