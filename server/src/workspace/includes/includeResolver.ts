/** From an `#include` to a path. An answer depends on the includer alone, never on the order of the questions. */
import { basename, dirname, isAbsolute, join, parse, posix, resolve, sep } from "node:path";
import type { CompileCommands } from "../config/compileCommands";
import type { Documents } from "../files/documents";
import { FolderIndex, type IndexedFile } from "../files/folderIndex";
import { isWithin, nearestFirst, withSlashes } from "../files/paths";

export interface SearchPlaces {
  /** A real path. Missing for an untitled buffer when no folder is open. */
  root: string | undefined;
  /** A real path. Where a header is looked for when no include path has it. */
  searchRoot: string | undefined;
  includePaths: readonly string[];
  compileCommands: CompileCommands | undefined;
}

/** In angle brackets these are the system's, even where the project has a file of that name. */
const SYSTEM_HEADER =
  /^([^./]+|(sys|bits|linux|arpa|netinet)\/.*|(assert|ctype|errno|fcntl|float|inttypes|limits|locale|malloc|math|memory|pthread|setjmp|signal|std(arg|bool|def|int|io|lib)|strings?|time|unistd|wchar|windows)\.h)$/i;
const SYSTEM_FOLDER = /^\/(usr|opt|nix\/store|Library|Applications)\/|[\\/]Program Files[^\\/]*[\\/]/;

export class IncludeResolver {
  private readonly index: FolderIndex;
  private readonly realPaths = new Map<string, string>();
  private readonly searches = new Map<readonly string[], Map<string, IndexedFile[]>>();

  constructor(
    private readonly places: SearchPlaces,
    private readonly documents: Documents,
    warn: (message: string) => void,
  ) {
    this.index = new FolderIndex(documents.fileSystem, places.searchRoot, warn);
  }

  /** The real path of the header. Real paths keep a cycle of links from making endless copies of one file. */
  include(from: string, written: string, angled: boolean): string | undefined {
    const name = posix.normalize(written.replaceAll("\\", "/"));
    if (angled && SYSTEM_HEADER.test(name)) return undefined;
    const folder = isAbsolute(from) ? dirname(from) : this.places.root;
    if (folder === undefined) return undefined;
    const path = this.inSearchPath(from, folder, name, angled) ?? this.underRoot(from, folder, name);
    return path === undefined ? undefined : this.realPathOf(path);
  }

  expectsFileAt(path: string): boolean {
    return this.index.expectsFileAt(path);
  }

  private inSearchPath(from: string, folder: string, name: string, angled: boolean): string | undefined {
    const beside = angled ? undefined : this.inFolder(folder, name);
    if (beside?.exact) return beside.path;
    const database = this.places.compileCommands;
    const own = database?.of(from)?.includePaths;
    let listed = this.inFolders(own ?? database?.allIncludePaths() ?? NO_FOLDERS, name);
    if (own === undefined && listed.length > 1) {
      // A header has no command of its own, so the include folders of all commands are tried, whatever their order.
      const order = nearestFirst(
        listed.map(({ path }) => path),
        from,
      );
      listed = listed.toSorted((a, b) => order.indexOf(a.path) - order.indexOf(b.path));
    }
    const found = [...(beside ? [beside] : []), ...this.inFolders(this.places.includePaths, name), ...listed];
    return (found.find(({ exact }) => exact) ?? found[0])?.path;
  }

  private inFolders(folders: readonly string[], name: string): IndexedFile[] {
    let answers = this.searches.get(folders);
    if (!answers) this.searches.set(folders, (answers = new Map<string, IndexedFile[]>()));
    let found = answers.get(name);
    if (!found) answers.set(name, (found = folders.flatMap((folder) => this.inFolder(folder, name) ?? [])));
    return found;
  }

  private inFolder(folder: string, name: string): IndexedFile | undefined {
    const path = resolve(folder, name);
    if (this.isOutOfBounds(path)) return undefined;
    if (this.documents.isOpen(path)) return { path, exact: true };
    if (isAbsolute(name)) return this.index.find(dirname(path), [basename(path)]);
    const parts = name.split("/");
    const rising = parts.filter((part) => part === "..");
    return this.index.find(join(folder, ...rising), parts.slice(rising.length));
  }

  /** The system's headers, and on Windows another machine's share, which would be reached over the network. */
  private isOutOfBounds(path: string): boolean {
    const { root = sep } = this.places;
    if (path.startsWith("\\\\")) return !isWithin(parse(root).root, path);
    // A project that itself lies in such a folder may have neighbours there.
    return SYSTEM_FOLDER.test(path) && !SYSTEM_FOLDER.test(root + sep);
  }

  private underRoot(from: string, folder: string, name: string): string | undefined {
    const ending = `/${name.replace(/^(\.\.\/)+/, "")}`;
    const files = this.index.named(posix.basename(name)).filter((path) => path !== from);
    const exact = files.filter((path) => withSlashes(path).endsWith(ending));
    const loose = files.filter((path) => withSlashes(path).toLowerCase().endsWith(ending.toLowerCase()));
    return nearestFirst(exact.length > 0 ? exact : loose, folder)[0];
  }

  private realPathOf(path: string): string {
    let real = this.realPaths.get(path);
    if (real === undefined) this.realPaths.set(path, (real = this.documents.identityOf(path)));
    return real;
  }
}

const NO_FOLDERS: readonly string[] = [];
