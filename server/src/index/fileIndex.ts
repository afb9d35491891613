/** What one file adds to a project's index. It depends on the file's text alone, and no body is parsed for it. */
import { someToken, tokenizeReplacement } from "../syntax/scan/lexer";
import type { SourceFile } from "../syntax/sourceFile";
import type { Declaration, FunctionDeclaration, Span } from "../syntax/tree";

/** Plain data, which survives JSON and a copy to another thread. */
export interface FileIndex {
  /** The name of each body, by its ordinal. */
  functions: string[];
  /** `name` for each body, and `owner::name` for each that stands outside its class. */
  definitions: string[];
  /** The words in lists of bases and in the definitions of aliases. */
  bases: string[];
  /** The words in bodies, sorted. */
  words: string[];
  /** The bodies that have `words[i]` are `ordinals` from `starts[i]` up to `starts[i + 1]`. */
  starts: number[];
  ordinals: number[];
  /** Each macro whose replacement has words, followed by those words. */
  macros: string[][];
}

export function definitionKey(name: string, owner: string | undefined): string {
  return owner === undefined ? name : `${owner}::${name}`;
}

export function indexFile(file: SourceFile): FileIndex {
  const functions: string[] = [];
  const definitions = new Set<string>();
  const bases = new Set<string>();
  const mentions = new Map<string, number[]>();

  const addBody = ({ name: { parts } }: FunctionDeclaration, body: Span, isInClass: boolean): void => {
    const name = parts.at(-1)?.name ?? "";
    const ordinal = functions.push(name) - 1;
    definitions.add(name);
    if (!isInClass) definitions.add(definitionKey(name, parts.at(-2)?.name));
    forEachWord(file.text, body, (word) => {
      const bodies = mentions.get(word);
      if (!bodies) mentions.set(word, [ordinal]);
      else if (bodies.at(-1) !== ordinal) bodies.push(ordinal);
    });
  };
  const addAll = (declarations: readonly Declaration[], isInClass: boolean): void => {
    for (const declaration of declarations) {
      if (declaration.kind === "namespace") addAll(declaration.members, false);
      else if (declaration.kind === "function" && declaration.body) addBody(declaration, declaration.body, isInClass);
      else if (declaration.kind === "alias") forEachWord(file.text, declaration.type, (word) => bases.add(word));
      else if (declaration.kind === "class") {
        for (const base of declaration.bases) forEachWord(file.text, base, (word) => bases.add(word));
        addAll(declaration.members, true);
      }
    }
  };
  addAll(file.declarations, false);

  const words = [...mentions.keys()].sort();
  const starts = [0];
  const ordinals: number[] = [];
  for (const word of words) {
    for (const ordinal of mentions.get(word)!) ordinals.push(ordinal);
    starts.push(ordinals.length);
  }
  // A macro's name is a slice of the file's text, which would stay in memory with it.
  const macros = structuredClone(macrosOf(file));
  return { functions, definitions: [...definitions], bases: [...bases], words, starts, ordinals, macros };
}

/** The ordinals of the bodies that spell the word, in order. */
export function ordinalsOf({ words, starts, ordinals }: FileIndex, word: string): number[] {
  let [low, high] = [0, words.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (words[middle]! < word) low = middle + 1;
    else high = middle;
  }
  return words[low] === word ? ordinals.slice(starts[low], starts[low + 1]) : [];
}

function forEachWord(text: string, { start, end }: Span, visit: (word: string) => void): void {
  let previous = "";
  someToken(
    text,
    ({ kind, text: spelling }) => {
      if (kind === "word") visit(spelling);
      if (kind === "word" && previous === "~") visit(`~${spelling}`);
      previous = spelling;
      return false;
    },
    start,
    end,
  );
}

function macrosOf(file: SourceFile): string[][] {
  return [...file.macros].flatMap(([name, definitions]) => {
    const words = definitions.flatMap(({ replacement, parameters = [] }) =>
      tokenizeReplacement(replacement).flatMap(({ kind, text }) =>
        kind === "word" && !parameters.includes(text) ? [text] : [],
      ),
    );
    return words.length === 0 ? [] : [[name, ...new Set(words)]];
  });
}
