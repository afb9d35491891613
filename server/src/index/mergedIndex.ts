import { CallDistances } from "./callDistances";
import { definitionKey, ordinalsOf } from "./fileIndex";
import type { IndexedFile, IndexTables } from "./indexTables";
import type { BodyLocation, ProjectIndex } from "./model";

/** Answers from tables as they are now. Each layer holds files of its own. */
export class MergedIndex implements ProjectIndex {
  private memo: { version: number; bodies: Map<string, BodyLocation[]>; distances: CallDistances } | undefined;

  constructor(private readonly layers: readonly IndexTables[]) {}

  /** Grows whenever an answer may have changed. */
  get version(): number {
    return this.layers.reduce((sum, { version }) => sum + version, 0);
  }

  filesDefining(name: string, owner: string | undefined): readonly string[] {
    return pathsOf(this.inLayers((layer) => layer.definitions.get(definitionKey(name, owner))));
  }

  filesDeriving(base: string): readonly string[] {
    return pathsOf(this.withMacros(base).flatMap((word) => this.inLayers((layer) => layer.bases.get(word))));
  }

  bodiesMentioning(word: string): readonly BodyLocation[] {
    const { bodies } = this.currentMemo();
    let found = bodies.get(word);
    if (!found) {
      const byPath = new Map<string, Set<number>>();
      this.forEachMention(word, ({ path }, ordinal) =>
        byPath.set(path, (byPath.get(path) ?? new Set<number>()).add(ordinal)),
      );
      found = [...byPath.keys()]
        .sort()
        .flatMap((path) => [...byPath.get(path)!].sort((a, b) => a - b).map((ordinal) => ({ path, ordinal })));
      bodies.set(word, found);
    }
    return found;
  }

  nameOf({ path, ordinal }: BodyLocation): string | undefined {
    return this.layers.find((layer) => layer.get(path))?.get(path)?.functions[ordinal];
  }

  callDistance(name: string, targets: readonly string[]): number {
    return this.currentMemo().distances.between(name, targets);
  }

  private currentMemo(): NonNullable<typeof this.memo> {
    const { version } = this;
    if (this.memo?.version !== version)
      this.memo = { version, bodies: new Map(), distances: new CallDistances((name) => this.callersOf(name)) };
    return this.memo;
  }

  private callersOf(name: string): readonly string[] {
    return this.withMacros(name)
      .map((word) => this.inLayers((layer) => layer.callersOf(word)))
      .reduce((all, callers) => all.concat(callers));
  }

  private forEachMention(word: string, visit: (file: IndexedFile, ordinal: number) => void): void {
    for (const spelling of this.withMacros(word))
      for (const file of this.inLayers((layer) => layer.words.get(spelling)))
        for (const ordinal of ordinalsOf(file.index, spelling)) visit(file, ordinal);
  }

  /** The word, and the macros that expand to it, directly or through others. */
  private withMacros(word: string): string[] {
    const words = new Set([word]);
    for (const each of words) for (const { name } of this.inLayers((layer) => layer.macros.get(each))) words.add(name);
    return [...words];
  }

  private inLayers<T>(lookUp: (layer: IndexTables) => readonly T[]): readonly T[] {
    return this.layers.length === 1 ? lookUp(this.layers[0]!) : this.layers.flatMap(lookUp);
  }
}

function pathsOf(files: readonly IndexedFile[]): string[] {
  return [...new Set(files.map(({ path }) => path))].sort();
}
