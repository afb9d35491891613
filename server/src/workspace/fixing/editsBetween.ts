import { diffLines } from "diff";
import type { Edit } from "../../fixes/fix";

/** Whole-line edits that turn one text into the other. They leave an editor's cursor and folds elsewhere alone. */
export function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  let open: Edit | undefined;
  for (const { added, removed, value } of diffLines(before, after)) {
    if (!added && !removed) open = undefined;
    else if (open === undefined) edits.push((open = { start: offset, end: offset, text: "" }));
    if (!added) offset += value.length;
    if (open && added) open.text += value;
    if (open) open.end = offset;
  }
  return edits;
}
