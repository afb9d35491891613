import { basename, dirname, join, relative, sep } from "node:path";
import type { FileSystem, FolderEntry } from "./fileSystem";
import { MAX_INDEXED_ENTRIES } from "../limits";
import { ancestorsOf, compareText, FOREIGN_FOLDERS, isWithin } from "./paths";

export interface IndexedFile {
  path: string;
  /** In the letter case that was asked for. */
  exact: boolean;
}

/** A memory of folder listings. Asking it is faster than asking the disk, and works alike on every file system. */
export class FolderIndex {
  private readonly listings = new Map<string, Map<string, FolderEntry[]>>();
  private byName: Map<string, string[]> | undefined;

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly root: string | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  /** The regular file at `parts` below a folder, in any letter case. */
  find(folder: string, parts: readonly string[]): IndexedFile | undefined {
    let path = folder;
    let exact = true;
    let entry: FolderEntry | undefined;
    for (const part of parts) {
      const entries = this.listingOf(path).get(part.toLowerCase());
      entry = entries?.find(({ name }) => name === part) ?? entries?.[0];
      if (entry === undefined) return undefined;
      exact &&= entry.name === part;
      path = join(path, entry.name);
    }
    return entry && this.isFile(path, entry) ? { path, exact } : undefined;
  }

  /** The files of this name under the root, in any letter case. */
  named(name: string): readonly string[] {
    return (this.byName ??= this.indexRoot()).get(name.toLowerCase()) ?? [];
  }

  /** Whether the cached listings are consistent with a regular file at this path. */
  expectsFileAt(path: string): boolean {
    const agrees = (each: string): boolean => {
      const name = basename(each);
      const listing = this.listings.get(dirname(each));
      const kind = listing?.get(name.toLowerCase())?.find((entry) => entry.name === name)?.kind;
      return listing === undefined || name === "" || kind === (each === path ? "file" : "folder");
    };
    const { root, byName } = this;
    const isIndexed = byName && root && isWithin(root, path) && !relative(root, path).split(sep).some(isPassedOver);
    return ancestorsOf(path).every(agrees) && (!isIndexed || this.named(basename(path)).includes(path));
  }

  private isFile(path: string, { kind }: FolderEntry): boolean {
    return (kind === "link" ? this.fileSystem.status(path)?.kind : kind) === "file";
  }

  private entriesOf(folder: string): FolderEntry[] {
    try {
      return this.fileSystem.list(folder).sort((a, b) => compareText(a.name, b.name));
    } catch {
      return [];
    }
  }

  private listingOf(folder: string): Map<string, FolderEntry[]> {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = new Map();
      for (const entry of this.entriesOf(folder)) append(listing, entry.name.toLowerCase(), entry);
      this.listings.set(folder, listing);
    }
    return listing;
  }

  /** Breadth first, so that the limit costs the deepest files. Links to folders are not followed. */
  private indexRoot(): Map<string, string[]> {
    const byName = new Map<string, string[]>();
    const folders = this.root === undefined ? [] : [this.root];
    let count = 0;
    for (const folder of folders) {
      for (const entry of this.entriesOf(folder)) {
        const { name, kind } = entry;
        if (isPassedOver(name)) continue;
        if (++count > MAX_INDEXED_ENTRIES) {
          this.warn(
            `${this.root} holds more than ${MAX_INDEXED_ENTRIES} files and folders, so its deepest headers may not be found. Set "includePaths" to name them.`,
          );
          return byName;
        }
        const path = join(folder, name);
        if (kind === "folder") folders.push(path);
        else if (this.isFile(path, entry)) append(byName, name.toLowerCase(), path);
      }
    }
    return byName;
  }
}

function isPassedOver(name: string): boolean {
  return name.startsWith(".") || FOREIGN_FOLDERS.has(name);
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
