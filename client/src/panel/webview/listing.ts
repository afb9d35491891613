/** C++ on the page: the loop's own lines, and short samples. */
import type { SourceRange, SourceLine, Tone } from "../../../../server/src/explain/story";
import { button, html, labelled, type Child } from "./dom";
import { send } from "./host";

/** Only enough to make a few lines easy to scan. Each group's name is a class in the style sheet. */
const TOKEN =
  /(?<comment>\/\/.*|\/\*.*?\*\/)|(?<number>\b\d[\w.']*)|(?<string>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|(?<flow>\b(?:break|case|catch|continue|default|do|else|for|goto|if|return|switch|throw|try|while)\b)|(?<keyword>\b(?:auto|bool|char|const|delete|double|false|float|int|long|new|nullptr|static|this|true|unsigned|void)\b)/g;

export function sample(code: string): HTMLElement {
  const element = html("pre", "sample", ...coloured(code, 0, code.length));
  // So that the keyboard can scroll it.
  element.tabIndex = 0;
  return element;
}

export class Listing {
  readonly element = labelled(html("div", "listing"), "The loop's source");
  private readonly rows: { source: SourceLine; row: HTMLElement; text: HTMLElement }[];

  /** `original` is given for lines that are not in the editor yet. Those that it lacks are marked as new. */
  constructor(lines: SourceLine[], original?: SourceLine[]) {
    const old = new Set(original?.map(({ text }) => text.trim()));
    this.rows = lines.map((source) => {
      const text = html("span", "text", ...coloured(source.text, 0, source.text.length));
      const isNew = original !== undefined && !old.has(source.text.trim());
      const parts = [html("span", "gutter", isNew ? "+" : String(source.line)), text];
      if (original) return { source, text, row: html("div", isNew ? "row added" : "row", ...parts) };
      const row = button("row", () => send({ kind: "reveal", line: source.line }), ...parts);
      // One tab stop for each line would bury the controls. Every line that matters has a link of its own.
      row.tabIndex = -1;
      return { source, text, row };
    });
    this.element.role = "group";
    this.element.tabIndex = 0;
    this.element.append(html("div", "rows", ...this.rows.map(({ row }) => row)));
  }

  /** Marks the line of a place, and the place itself if it lies within that line. */
  point(place: SourceRange | undefined, tone: Tone): void {
    for (const { source, row, text } of this.rows) {
      const current = source.line === place?.line;
      if (!current && !row.dataset["tone"]) continue;
      const { length } = source.text;
      const lineStart = source.start - source.text.search(/\S|$/);
      const [from, to] = current ? [place.start - lineStart, place.end - lineStart] : [0, 0];
      const parts =
        from >= 0 && from < to && to <= length
          ? [
              ...coloured(source.text, 0, from),
              html("mark", "", ...coloured(source.text, from, to)),
              ...coloured(source.text, to, length),
            ]
          : coloured(source.text, 0, length);
      text.replaceChildren(html("span", "", ...parts));
      if (current) {
        row.dataset["tone"] = tone;
        this.scrollTo(row);
      } else {
        delete row.dataset["tone"];
      }
    }
  }

  /** Scrolls the listing alone: `scrollIntoView` would move the page too. */
  private scrollTo(row: HTMLElement): void {
    const { element } = this;
    const above = row.offsetTop < element.scrollTop;
    const below = row.offsetTop + row.offsetHeight > element.scrollTop + element.clientHeight;
    if (above || below) element.scrollTop = row.offsetTop - (element.clientHeight - row.offsetHeight) / 2;
  }
}

/** A part of some code, coloured as it is in the whole. */
function coloured(code: string, from: number, to: number): Child[] {
  const parts: Child[] = [];
  let done = from;
  for (const match of code.matchAll(TOKEN)) {
    const [start, end] = [Math.max(match.index, from), Math.min(match.index + match[0].length, to)];
    if (start >= end) continue;
    const [kind = ""] = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined) ?? [];
    parts.push(code.slice(done, start), html("span", kind, code.slice(start, end)));
    done = end;
  }
  return [...parts, code.slice(done, to)];
}
