/** Gives one string for each word that recurs, which spares its copies and lets every later lookup reuse its hash. */
import { isWordCharacter } from "./characters";
import { RESERVED } from "./words";

const SIZE = 1 << 15;

export interface Word {
  text: string;
  isIdentifier: boolean;
}

const recent = new Array<Word | undefined>(SIZE);

export function wordAt(source: string, start: number): Word {
  let hash = 0;
  let end = start;
  for (let code; end < source.length && isWordCharacter((code = source.charCodeAt(end))); end++)
    hash = (hash * 31 + code) | 0;
  const slot = (hash ^ (hash >>> 15)) & (SIZE - 1);
  const known = recent[slot];
  if (known?.text.length === end - start && isAt(source, known.text, start)) return known;
  const text = detached(source.slice(start, end));
  return (recent[slot] = { text, isIdentifier: !RESERVED.has(text) });
}

function isAt(source: string, word: string, start: number): boolean {
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) !== source.charCodeAt(start + i)) return false;
  return true;
}

/** A long slice only points into its source, and would keep all of that alive. */
function detached(slice: string): string {
  return slice.length < 13 ? slice : (JSON.parse(`"${slice}"`) as string);
}
