import type { Edit } from "./fix";

/** Insertions at one offset keep their order, and go before a replacement that starts there. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The edits may come in any order. Throws a `RangeError` if two overlap, or one lies outside the text. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of sortEdits(edits)) {
    if (edit.start < 0 || edit.end < edit.start || edit.end > text.length) {
      throw new RangeError(`The edit at ${edit.start}-${edit.end} lies outside a text of length ${text.length}`);
    }
    if (edit.start < done) throw new RangeError(`The edit at ${edit.start}-${edit.end} overlaps the one before it`);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
