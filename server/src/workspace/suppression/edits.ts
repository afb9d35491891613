import type { Edit, Fix } from "../../fixes/fix";
import type { RuleId } from "../../rules/finding";
import type { SourceFile } from "../../syntax/sourceFile";
import { textOf } from "../../syntax/text";
import type { Span } from "../../syntax/tree";
import { commentsIn, lineAround } from "../reports/lines";
import { RULE_PREFIX, type Directive, type SuppressionEntry } from "./directives";
import type { DirectiveTable } from "./directiveTable";

/** Never safe: hiding a finding is the user's choice. */
export function addSuppression(table: DirectiveTable, offset: number, rule: RuleId): Fix {
  return {
    title: `Suppress ${rule} on this line`,
    safe: false,
    edits: [insertionFor(table, offset, RULE_PREFIX + rule)],
  };
}

function insertionFor(table: DirectiveTable, offset: number, name: string): Edit {
  const { file } = table;
  const at = (start: number, text: string): Edit => ({ start, end: start, text });
  const covering = table.forLineAt(offset).filter(({ partner }) => !partner);
  const lastEntry = covering.flatMap(({ entries = [] }) => entries).at(-1);
  if (lastEntry) return at(lastEntry.end, `, ${name}`);

  const line = lineAround(file, offset);
  const before = file.text.slice(line.start, offset);
  // A new line must not land inside a macro, a comment or a raw string, nor below another `NOLINTNEXTLINE`.
  const startsInComment = commentsIn(file, line).some(({ start }) => start < line.start);
  if (isContinued(file, line.start) || startsInComment || /\)\w*"/.test(before) || covering.length > 0) {
    return at(offset, `/* NOLINT(${name}) */ `);
  }
  const lineEnd = /\r\n|\r|\n/.exec(file.text.slice(line.end, line.end + 2)) ?? /\r\n|\r|\n/.exec(file.text);
  return at(line.start, `${/^[ \t]*/.exec(before)?.[0] ?? ""}// NOLINTNEXTLINE(${name})${lineEnd?.[0] ?? "\n"}`);
}

/** Takes an entry out of its list, at both ends of a block. The last entry takes the directive along. */
export function removeEntry(table: DirectiveTable, directive: Directive, entry: SuppressionEntry): Fix {
  const index = directive.entries?.indexOf(entry) ?? 0;
  const ends = directive.partner ? [directive, directive.partner] : [directive];
  const edits = ends.map((end) => removal(table.file, spanToRemove(table, end, index)));
  // Both ends may share a comment, and the space between them.
  const [first, second] = edits;
  if (first && second) second.start = Math.max(second.start, first.end);
  return { title: `Remove the suppression of ${entry.glob}`, safe: true, edits };
}

/** Leaves a space where the comment was all that separated two tokens. */
function removal({ text }: SourceFile, { start, end }: Span): Edit {
  const joinsTokens =
    text.startsWith("/*", start) && /^[^\s(][^\s),;]$/.test(text.charAt(start - 1) + text.charAt(end));
  return { start, end, text: joinsTokens ? " " : "" };
}

function spanToRemove(table: DirectiveTable, directive: Directive, index: number): Span {
  const { file } = table;
  const { entries = [], comment } = directive;
  const [previous, entry, next] = [entries[index - 1], entries[index], entries[index + 1]];
  if (entry && next) return { start: entry.start, end: next.start };
  if (entry && previous) return { start: previous.end, end: entry.end };

  const rest = file.text.slice(comment.start, directive.start) + file.text.slice(directive.end, comment.end);
  if (/^[/*!\s]*$/.test(rest)) return withItsSpace(table, comment);
  const separator = /^:?[ \t]*/.exec(file.text.slice(directive.end, comment.end))?.[0] ?? "";
  const isLast = directive.end + separator.length === comment.end;
  return isLast ? withSpaceBefore(file, directive) : { start: directive.start, end: directive.end + separator.length };
}

function withItsSpace(table: DirectiveTable, comment: Span): Span {
  const { file } = table;
  const { start } = lineAround(file, comment.start);
  const { end } = lineAround(file, comment.end);
  const isFirst = textOf(file, { start, end: comment.start }).trim() === "";
  const after = textOf(file, { start: comment.end, end });
  if (after.trim() !== "") {
    const spaces = after.length - after.trimStart().length;
    const isParted = isFirst || /[\s(]/.test(file.text.charAt(comment.start - 1));
    return { start: comment.start, end: comment.end + (isParted ? spaces : 0) };
  }
  // A line that ends a macro, or that another comment is aimed at, has to stay.
  const isAimedAt = table.forLineAt(comment.start).some(({ keyword }) => keyword === "NOLINTNEXTLINE");
  const mayGo = isFirst && !isAimedAt && !isContinued(file, start);
  if (!mayGo) return withSpaceBefore(file, { start: comment.start, end });
  return { start, end: Math.min(end + (file.text.startsWith("\r\n", end) ? 2 : 1), file.text.length) };
}

function withSpaceBefore({ text }: SourceFile, { start, end }: Span): Span {
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return { start, end };
}

function isContinued({ text }: SourceFile, lineStart: number): boolean {
  return /\\(\r\n|\r|\n)$/.test(text.slice(Math.max(lineStart - 3, 0), lineStart));
}
