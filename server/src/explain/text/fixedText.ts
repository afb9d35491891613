import { applyEdits } from "../../fixes/applyEdits";
import type { Edit, Fix } from "../../fixes/fix";
import { within } from "../../syntax/text";
import type { Span } from "../../syntax/tree";

export interface FixedText {
  text: string;
  /** Where a span of the old text lies in the new. */
  moved(span: Span): Span;
  /** Each edit within the function, in the new text. That leaves out a new `#include`. */
  edited: Span[];
}

export function fixedText(text: string, { edits }: Fix, body: Span): FixedText {
  const growth = (some: Edit[]): number =>
    some.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  const moved = (span: Span): Span => {
    const touching = edits.filter((edit) => edit.end > span.start && edit.start < span.end);
    const start = Math.min(span.start, touching[0]?.start ?? Infinity);
    const end = Math.max(span.end, touching.at(-1)?.end ?? 0);
    return {
      start: start + growth(edits.filter((edit) => edit.end <= start && edit.start < start)),
      end: end + growth(edits.filter((edit) => edit.end <= end)),
    };
  };
  return {
    text: applyEdits(text, edits),
    moved,
    edited: edits.filter((edit) => within(edit, body)).map(moved),
  };
}

export function hull(first: Span, rest: Span[]): Span {
  return rest.reduce(
    (all, span) => ({ start: Math.min(all.start, span.start), end: Math.max(all.end, span.end) }),
    first,
  );
}
