/** Source lines with marks under them. */
import { eastAsianWidth } from "get-east-asian-width";
import type { ReportedRange } from "../workspace/reports/report";
import { printable, type Colors } from "./terminal";

export interface Mark extends ReportedRange {
  label: string;
  underline: "^" | "-";
  paint: (text: string) => string;
}

/** Longer lines, as generated code has, are cut to the part around each mark. */
const MAX_LINE_LENGTH = 160;
const LEAD_IN = 40;
/** Up to this many unmarked lines between two marked ones are shown rather than left out. */
const MAX_GAP = 3;
const TAB = "    ";

function shown(source: string): string {
  return printable(source.replaceAll("\t", TAB).replaceAll("\f", " "));
}

/** In terminal cells. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

function excerpt(line: string, from: number, to: number): string {
  return (from > 0 ? "…" : "") + shown(line.slice(from, to));
}

function sourceRow(line: string, from: number): string {
  const to = from + MAX_LINE_LENGTH;
  return (excerpt(line, from, to) + (to < line.length ? "…" : "")).trimEnd();
}

/** A mark that spans several lines is drawn under its first. */
function markRow(line: string, from: number, mark: Mark): string {
  const start = mark.column - 1;
  const end = mark.endLine === mark.line ? mark.endColumn - 1 : line.trimEnd().length;
  const length = widthOf(shown(line.slice(start, Math.min(end, from + MAX_LINE_LENGTH))));
  const text = `${mark.underline.repeat(Math.max(length, 1))} ${printable(mark.label)}`.trimEnd();
  return " ".repeat(widthOf(excerpt(line, from, start))) + mark.paint(text);
}

/** `gutter` is the width of the line numbers, so that the frames of several files can line up. */
export function codeFrame(lines: readonly string[], marks: readonly Mark[], gutter: number, colors: Colors): string[] {
  const row = (number: number | "", text: string): string =>
    colors.dim(`${String(number).padStart(gutter)} |`) + (text === "" ? "" : ` ${text}`);
  const rows: string[] = [];
  let last: { line: number; from: number } | undefined;
  // On one line, the finding's own mark stands nearest to the source.
  const rank = ({ underline, column }: Mark): number => (underline === "^" ? 0 : column);
  for (const mark of marks.toSorted((a, b) => a.line - b.line || rank(a) - rank(b))) {
    if (last !== undefined && mark.line - last.line - 1 > MAX_GAP) {
      rows.push(colors.dim(`${" ".repeat(gutter)} :`));
    } else if (last !== undefined) {
      for (let between = last.line + 1; between < mark.line; between++) {
        rows.push(row(between, sourceRow(lines[between - 1] ?? "", 0)));
      }
    }
    const line = lines[mark.line - 1] ?? "";
    const fitsFromStart = line.length <= MAX_LINE_LENGTH || mark.column <= MAX_LINE_LENGTH - LEAD_IN;
    const from = fitsFromStart ? 0 : mark.column - 1 - LEAD_IN;
    if (last?.line !== mark.line || last.from !== from) rows.push(row(mark.line, sourceRow(line, from)));
    rows.push(row("", markRow(line, from, mark)));
    last = { line: mark.line, from };
  }
  return rows;
}
