/** Quoting and placing the user's code. */
import type { Change } from "../../flow/facts";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Expression, Span } from "../../syntax/tree";
import { code, LONGEST_QUOTE, prose } from "./prose";
import type { SourceRange, Prose, SourceLine } from "../story";

export function covers(span: Span, offset: number): boolean {
  return offset >= span.start && offset < span.end;
}

export function lineOf(file: SourceFile, span: Span): number {
  return file.positionAt(span.start).line;
}

export function placeOf(file: SourceFile, span: Span): SourceRange {
  return { start: span.start, end: span.end, line: lineOf(file, span) };
}

/** A long call is named without its arguments, rather than cut off among them. */
export function quote(file: SourceFile, span: Span | Expression): Prose {
  const text = file.text.slice(span.start, span.end).replace(/;\s*$/, "");
  const isLong = text.replace(/\s+/g, " ").length > LONGEST_QUOTE;
  return isLong && "kind" in span && span.kind === "call" && !span.fromMacro
    ? code(`${file.text.slice(span.start, span.callee.end)}(…)`)
    : code(text);
}

/** "`jobs.erase(it)` on line 12". */
export function quoteAt(file: SourceFile, span: Span): Prose {
  return prose`${quote(file, span)} on line ${lineOf(file, span)}`;
}

/** A change as the subject of a sentence. The end of a scope has no code to quote. */
export function changeAt(file: SourceFile, change: Change): Prose {
  if (change.action.kind !== "destroy") return quoteAt(file, change.node);
  const line = file.positionAt(Math.max(change.node.start, change.node.end - 1)).line;
  return prose`the end of the ${change.action.temporary ? "statement" : "block"} on line ${line}`;
}

/** The whole lines that a span touches, without their common indentation. */
export function linesOf(text: string, span: Span): SourceLine[] {
  const start = span.start === 0 ? 0 : text.lastIndexOf("\n", span.start - 1) + 1;
  const newline = text.indexOf("\n", Math.max(span.start, span.end - 1));
  const first = text.slice(0, start).split("\n").length;
  let offset = start;
  const lines = text
    .slice(start, newline < 0 ? text.length : newline)
    .split("\n")
    .map((raw, i) => {
      const line = {
        line: first + i,
        text: raw.replace(/^\s+/, (blank) => blank.replaceAll("\t", "    ")).trimEnd(),
        start: offset + indentOf(raw),
      };
      offset += raw.length + 1;
      return line;
    });
  const indent = lines
    .filter((line) => line.text !== "" && !line.text.startsWith("#"))
    .reduce((least, line) => Math.min(least, indentOf(line.text)), Infinity);
  return lines.map((line) => ({ ...line, text: line.text.slice(Math.min(indent, indentOf(line.text))) }));
}

function indentOf(line: string): number {
  return line.search(/\S|$/);
}

/** The first item for each key. */
export function distinct<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  const seen = new Set<unknown>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

export function lengthOf(span: Span): number {
  return span.end - span.start;
}

/** A copy of the offsets, since an edit shifts a node's own. */
export function spanOf({ start, end }: Span): Span {
  return { start, end };
}
