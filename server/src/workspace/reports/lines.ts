import type { SourceFile } from "../../syntax/sourceFile";
import type { Span } from "../../syntax/tree";

const LINE_END = /[\r\n]/g;

/** The line that holds an offset, without its line end. */
export function lineAround(file: SourceFile, offset: number): Span {
  LINE_END.lastIndex = offset;
  const end = LINE_END.exec(file.text)?.index ?? file.text.length;
  return { start: offset - (file.positionAt(offset).column - 1), end };
}

/** The comments that overlap a span. */
export function commentsIn({ comments }: SourceFile, { start, end }: Span): Span[] {
  let low = 0;
  for (let high = comments.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((comments[middle]?.end ?? 0) <= start) low = middle + 1;
    else high = middle;
  }
  let past = low;
  while ((comments[past]?.start ?? end) < end) past++;
  return comments.slice(low, past);
}
