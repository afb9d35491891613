import { distance } from "fastest-levenshtein";

/** The known name that `written` may be a slip for. Nothing if none is close. */
export function nearestName(written: string, known: readonly string[]): string | undefined {
  const wanted = written.toLowerCase();
  const allowed = Math.max(2, Math.floor(wanted.length / 3));
  const ranked = known
    .map((name) => ({ name, edits: distance(wanted, name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  const holdsIt = (name: string): boolean => wanted.length > 2 && name.toLowerCase().includes(wanted);
  return (ranked.find(({ edits }) => edits <= allowed) ?? ranked.find(({ name }) => holdsIt(name)))?.name;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(written: string, known: readonly string[]): string {
  const nearest = nearestName(written, known);
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
