import { join, relative } from "node:path";
import type { Ignore } from "ignore";
import { readInput } from "./documents";
import { describeError } from "../errors";
import type { FileSystem, FolderEntry } from "./fileSystem";
import { MAX_CONFIG_BYTES, MAX_INDEXED_ENTRIES } from "../limits";
import { ancestorsOf, compareText, FOREIGN_FOLDERS, isCppPath, withSlashes } from "./paths";
import { hasTooManyWildcards } from "../config/wildcards";

export const IGNORE_FILE_NAME = ".gitignore";

export interface Discovery {
  /** Sorted, with each file once, however many paths or links lead to it. */
  files: string[];
  /** A complete message for each path that is missing or cannot be read. */
  errors: string[];
}

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

/** How many folders are read before other work, such as an editor's request, gets a turn. */
const FOLDERS_PER_TURN = 50;

export async function discoverFiles(
  fileSystem: FileSystem,
  paths: readonly string[],
  isExcluded: (path: string) => Promise<boolean>,
  signal: AbortSignal | undefined,
): Promise<Discovery> {
  const search = new FileSearch(fileSystem);
  let folders = 0;
  const mayGoOn = async (): Promise<boolean> => {
    if (++folders % FOLDERS_PER_TURN === 0) await new Promise((resume) => setImmediate(resume));
    return !signal?.aborted;
  };
  for (const path of paths) {
    const kind = fileSystem.status(path)?.kind;
    if (kind === undefined) search.errors.push(`${path}: no such file or folder`);
    else if (kind === "folder") await search.walk(path, true, mayGoOn);
    else search.add(path, fileSystem.realPath(path));
  }
  const files: string[] = [];
  for (const path of [...search.found.values()].sort(compareText)) {
    // A file with a bad config stays in: checking it reports the fault, and the other files go on.
    if (!(await isExcluded(path).catch(() => false))) files.push(path);
  }
  return { files, errors: search.errors };
}

/** The real paths of a folder's C++ files that no `.gitignore` leaves out. Nothing past `MAX_INDEXED_ENTRIES`. */
export async function discoverProjectFiles(
  fileSystem: FileSystem,
  folder: string,
  isRecursive: boolean,
  pause: () => Promise<void> | void,
): Promise<string[] | undefined> {
  const search = new FileSearch(fileSystem);
  await search.walk(folder, isRecursive, async () => {
    await pause();
    return search.entries <= MAX_INDEXED_ENTRIES;
  });
  return search.entries <= MAX_INDEXED_ENTRIES ? [...search.found.keys()] : undefined;
}

class FileSearch {
  /** By real path. */
  readonly found = new Map<string, string>();
  readonly errors: string[] = [];
  /** How many files and folders have been listed. */
  entries = 0;

  constructor(private readonly fileSystem: FileSystem) {}

  add(path: string, realPath: string): void {
    if (!this.found.has(realPath)) this.found.set(realPath, path);
  }

  /** Links to folders are not followed, as in git: one may lead back up, or out to the whole disk. */
  async walk(start: string, isRecursive: boolean, mayGoOn: () => Promise<boolean>): Promise<void> {
    const realStart = this.fileSystem.realPath(start);
    const links: string[] = [];
    const pending = [{ folder: start, inherited: await this.ignoreFilesAbove(start) }];
    for (const { folder, inherited } of pending) {
      if (!(await mayGoOn())) return;
      const entries = this.entriesOf(folder);
      this.entries += entries.length;
      const isRepository = entries.some(({ name }) => name === ".git");
      const ignoreFiles = [...(isRepository ? [] : inherited), ...(await this.ignoreFilesIn(folder))];
      for (const { name, kind } of entries) {
        const isWanted =
          kind === "folder" ? isRecursive && !FOREIGN_FOLDERS.has(name) : kind !== "other" && isCppPath(name);
        const path = join(folder, name);
        if (!isWanted || isIgnored(ignoreFiles, path, kind === "folder")) continue;
        if (kind === "folder") pending.push({ folder: path, inherited: ignoreFiles });
        else if (kind === "file") this.add(path, join(realStart, relative(start, path)));
        else if (this.fileSystem.status(path)?.kind === "file") links.push(path);
      }
    }
    for (const link of links.sort(compareText)) this.add(link, this.fileSystem.realPath(link));
  }

  private entriesOf(folder: string): FolderEntry[] {
    try {
      return this.fileSystem.list(folder);
    } catch (error) {
      this.errors.push(`${folder}: cannot read this folder: ${describeError(error)}`);
      return [];
    }
  }

  /** The `.gitignore` files up to the repository's top, bar any that ignores the folder that the user named. */
  private async ignoreFilesAbove(start: string): Promise<IgnoreFile[]> {
    const folders = ancestorsOf(start);
    const top = folders.findIndex((folder) => this.fileSystem.status(join(folder, ".git")));
    const files: IgnoreFile[] = [];
    for (const folder of folders.slice(1, top + 1).reverse()) files.push(...(await this.ignoreFilesIn(folder)));
    return files.filter((file) => !isIgnored([file], start, true));
  }

  private async ignoreFilesIn(folder: string): Promise<IgnoreFile[]> {
    const paths = [join(folder, ".git", "info", "exclude"), join(folder, IGNORE_FILE_NAME)];
    const lines = paths.flatMap((path) => this.linesOf(path));
    if (lines.length === 0) return [];
    const { default: ignore } = await import("ignore");
    return [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(lines) }];
  }

  private linesOf(path: string): string[] {
    if (this.fileSystem.status(path)?.kind !== "file") return [];
    try {
      const text = readInput(this.fileSystem, path, "list of ignored files", MAX_CONFIG_BYTES);
      return text.split(/\r?\n/).filter((line) => !hasTooManyWildcards(line));
    } catch (error) {
      this.errors.push(describeError(error));
      return [];
    }
  }
}

/** The innermost `.gitignore` with a matching pattern decides. */
function isIgnored(files: readonly IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of files.toReversed()) {
    const { ignored, unignored } = rules.test(withSlashes(relative(folder, path)) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
