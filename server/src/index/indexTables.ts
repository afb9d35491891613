import { type FileIndex, ordinalsOf } from "./fileIndex";

export interface IndexedFile {
  readonly path: string;
  index: FileIndex;
}

export interface IndexedMacro {
  readonly path: string;
  readonly name: string;
}

/** Lists of values by word, in no particular order. */
class Postings<T> {
  private readonly lists = new Map<string, { word: string; values: T[] }>();

  get(word: string): readonly T[] {
    return this.lists.get(word)?.values ?? [];
  }

  /** Returns the table's own copy of the word, so that thousands of files can share one string. */
  add(word: string, value: T): string {
    const list = this.lists.get(word);
    if (list) list.values.push(value);
    else this.lists.set(word, { word, values: [value] });
    return list?.word ?? word;
  }

  remove(word: string, isGone: (value: T) => boolean): void {
    const values = this.lists.get(word)?.values ?? [];
    const at = values.findIndex(isGone);
    if (at < 0) return;
    values[at] = values.at(-1)!;
    values.pop();
    if (values.length === 0) this.lists.delete(word);
  }
}

const KEYED_BY_FILE = ["definitions", "bases", "words"] as const;

/** The indexes of many files, merged into tables from a word to the files that have it. */
export class IndexTables {
  /** Grows whenever an answer may have changed. */
  version = 0;
  readonly definitions = new Postings<IndexedFile>();
  readonly bases = new Postings<IndexedFile>();
  readonly words = new Postings<IndexedFile>();
  /** By a word of their replacements. */
  readonly macros = new Postings<IndexedMacro>();
  private readonly files = new Map<string, IndexedFile>();
  private readonly callers = new Map<string, string[]>();

  /** The names of the functions that spell the word. An edit costs only the answers for its own file's words. */
  callersOf(word: string): readonly string[] {
    const files = this.words.get(word);
    let callers = this.callers.get(word);
    if (!callers && files.length > 0) {
      const names = new Set<string>();
      for (const { index } of files)
        for (const ordinal of ordinalsOf(index, word)) names.add(index.functions[ordinal]!);
      this.callers.set(word, (callers = [...names]));
    }
    return callers ?? [];
  }

  get(path: string): FileIndex | undefined {
    return this.files.get(path)?.index;
  }

  /** Adds or replaces a file. Most edits leave its index as it was, and then the version stays. */
  set(path: string, index: FileIndex): void {
    const old = this.get(path);
    if (old && JSON.stringify(old) === JSON.stringify(index)) return;
    this.delete(path);
    const file: IndexedFile = { path, index: { ...index } };
    for (const key of KEYED_BY_FILE) file.index[key] = index[key].map((word) => this[key].add(word, file));
    for (const [name = "", ...words] of index.macros) {
      const macro = { path, name };
      for (const word of words) this.macros.add(word, macro);
    }
    this.files.set(path, file);
    this.noteChange(index);
  }

  delete(path: string): void {
    const file = this.files.get(path);
    if (!file) return;
    for (const key of KEYED_BY_FILE)
      for (const word of file.index[key]) this[key].remove(word, (each) => each === file);
    for (const [name, ...words] of file.index.macros)
      for (const word of words) this.macros.remove(word, (macro) => macro.path === path && macro.name === name);
    this.files.delete(path);
    this.noteChange(file.index);
  }

  private noteChange({ words }: FileIndex): void {
    this.version++;
    if (this.callers.size > 0) for (const word of words) this.callers.delete(word);
  }
}
