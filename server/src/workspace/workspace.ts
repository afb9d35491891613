/** The one way from a path to its findings, so that the editor and the command line cannot disagree. */
import { isAbsolute, resolve } from "node:path";
import type { Parser } from "../syntax/parser";
import { fixInBulk, type BulkFixOptions, type FixOutcome } from "./fixing/bulkFix";
import type { ResultCache } from "./cache/cache";
import type { CheckedFile, ReportOptions } from "./reports/checkedFile";
import { discoverFiles, type Discovery } from "./files/discovery";
import { Documents } from "./files/documents";
import type { FileSystem } from "./files/fileSystem";
import { MAX_LOADED_CHARACTERS } from "./limits";
import { isHeaderPath } from "./files/paths";
import type { Project } from "./project";
import { Projects, type ProjectChoices } from "./projects";
import { Rechecker } from "../analysis/rechecker";
import type { FileReport } from "./reports/report";
import { SourcePool } from "./includes/sourcePool";

export interface WorkspaceOptions extends ProjectChoices {
  fileSystem: FileSystem;
  /** Called when the first file has to be parsed. */
  loadParser: () => Promise<Parser>;
  cache?: ResultCache | undefined;
  /** Hears of trouble that belongs to no one file and stops nothing, such as a corrupt `compile_commands.json`. */
  onWarning?: (message: string) => void;
  /** How much source stays parsed in memory. */
  maxLoadedCharacters?: number;
}

/** Of an open file that has been checked. */
interface Result {
  dependencies: ReadonlySet<string>;
  /** While it still holds. */
  checked?: CheckedFile;
  /** While only the file's own text has changed. */
  rechecker?: Rechecker | undefined;
}

/**
 * Paths are absolute; any other name, such as `untitled:Untitled-1`, is a buffer that has no file.
 * The asynchronous methods reject with an `InputError` if the file's config is bad. Any other fault becomes a notice.
 * Methods that return paths give the other open files whose findings may have changed.
 */
export class Workspace {
  private readonly documents: Documents;
  private readonly pool: SourcePool;
  private projects: Projects;
  private parser: Promise<Parser> | undefined;
  private readonly results = new Map<string, Result>();

  constructor(private options: WorkspaceOptions) {
    this.documents = new Documents(options.fileSystem);
    this.pool = new SourcePool(options.maxLoadedCharacters ?? MAX_LOADED_CHARACTERS);
    this.projects = this.openProjects();
  }

  /** Takes new folders or settings, and reads every config again. */
  configure(choices: Partial<ProjectChoices>): string[] {
    this.options = { ...this.options, ...choices };
    this.pool.clear();
    this.projects = this.openProjects();
    return this.outdate(() => true);
  }

  /** Opens a buffer or changes its text, which then stands for the file everywhere. Bytes are decoded like a file's. */
  setText(path: string, content: string | Uint8Array): string[] {
    path = normalised(path);
    // The editor may open a new file before its watcher has told of it.
    const appears = !this.documents.isOpen(path) && !this.projects.isMereEdit(this.documents.identityOf(path));
    if (!this.documents.open(path, content)) return [];
    return this.noteChange(path, appears);
  }

  /** The file on disk counts again. */
  close(path: string): string[] {
    path = normalised(path);
    const identity = this.documents.identityOf(path);
    this.documents.close(path);
    this.results.delete(path);
    this.release(identity);
    return this.noteChange(identity, !this.projects.isMereEdit(identity));
  }

  /** Files or folders were created, changed or deleted on disk. Configs and `compile_commands.json` count too. */
  filesChanged(paths: readonly string[]): string[] {
    const changed = paths.map(normalised);
    if (changed.some((path) => this.projects.dependOn(path)) || this.projects.settingsChanged())
      return this.configure({});
    const identities = new Set(changed.map((path) => this.documents.identityOf(path)));
    for (const identity of identities) this.projects.textChanged(identity);
    // Saving a file must not cost a new search of the whole project.
    if (!changed.every((path) => this.projects.isMereEdit(path))) return this.lookAgain(identities);
    return this.outdateTexts(changed);
  }

  /** Looks for changes on disk, for a client that reports none. It costs a `stat` for each file in memory. */
  refresh(): string[] {
    return this.projects.settingsChanged() ? this.configure({}) : this.lookAgain(new Set());
  }

  /** The open files whose last check read this file. */
  dependentsOf(path: string): string[] {
    path = normalised(path);
    const identity = this.documents.identityOf(path);
    return [...this.results].flatMap(([open, { dependencies }]) =>
      open !== path && dependencies.has(identity) ? [open] : [],
    );
  }

  /** The decoded text, as positions count it. Nothing if the file cannot be read. */
  textOf(path: string): string | undefined {
    return this.documents.read(this.documents.identityOf(normalised(path))).text;
  }

  /**
   * Analyses the file's latest text. For an open file, the result is the same object until something changes.
   * Syntax trees are updated in place, so use it at once, and ask again after any `await`.
   */
  async check(path: string): Promise<CheckedFile> {
    path = normalised(path);
    const { project, parser } = await this.prepare(path);
    const known = this.results.get(path);
    if (known?.checked) return known.checked;

    const rechecker = this.documents.isOpen(path) ? (known?.rechecker ?? new Rechecker()) : undefined;
    const checked = project.check(path, parser, rechecker);
    // A text that could not be analysed has no dependencies by which to tell when the rest has changed.
    if (rechecker)
      this.results.set(path, { dependencies: checked.dependencies, checked, rechecker: checked.analysis && rechecker });
    this.pool.trim(() => [checked, ...this.results.values()].flatMap(({ dependencies }) => [...dependencies]));
    return checked;
  }

  /** The findings as plain data, from the disk cache if it has them. */
  async report(path: string, options: ReportOptions = {}): Promise<FileReport> {
    path = normalised(path);
    const cached = await this.cachedReport(path, options);
    if (cached) return cached;
    const project = await this.projects.of(path);
    const checked = await this.check(path);
    const report = checked.report(options);

    const stamps = this.options.cache && !this.documents.isOpen(path) && project.sources.stampsOf(checked.dependencies);
    if (stamps) this.options.cache?.store(project.cacheKey(path, options), report, stamps);
    this.release(this.documents.identityOf(path));
    return report;
  }

  /** The report, if it can be had without loading the parser. */
  async cachedReport(path: string, options: ReportOptions = {}): Promise<FileReport | undefined> {
    path = normalised(path);
    if (!this.options.cache || this.documents.isOpen(path)) return undefined;
    const project = await this.projects.of(path);
    return this.options.cache.recall(project.cacheKey(path, options), project.sources);
  }

  /** Works out the text with all the chosen fixes applied and checked. It changes neither the file nor its buffer. */
  async fix(path: string, options: BulkFixOptions = {}): Promise<FixOutcome> {
    path = normalised(path);
    const { project, parser } = await this.prepare(path);
    const identity = this.documents.identityOf(path);
    const outcome = fixInBulk(project.check(path, parser), options, (text) =>
      project.sources.withText(identity, text, () => project.check(path, parser)),
    );
    // The trials have replaced syntax nodes that kept results point to.
    this.outdateTexts([identity]);
    return outcome;
  }

  /** The fixed file's bytes, in the encoding of the file or of the bytes given to `setText`. */
  encodeFix({ file, before, after }: FixOutcome): Uint8Array {
    return this.documents.encode(file, before, after).bytes;
  }

  /** Replaces the file in one step. Throws an `InputError`, leaving it whole, if it cannot, or if it has changed. */
  writeFix({ file, before, after }: FixOutcome): void {
    this.documents.write(file, before, after);
    this.noteChange(this.documents.identityOf(file), false);
  }

  /** The named files, and the C++ files in the named folders that no `.gitignore` or config leaves out. */
  discover(paths: readonly string[], signal?: AbortSignal): Promise<Discovery> {
    const isExcluded = async (path: string): Promise<boolean> => (await this.projects.of(path)).excludes(path);
    return discoverFiles(this.options.fileSystem, paths.map(normalised), isExcluded, signal);
  }

  private openProjects(): Projects {
    const warn = (message: string): void => this.options.onWarning?.(message);
    return new Projects(this.options, { documents: this.documents, pool: this.pool, warn });
  }

  private async prepare(path: string): Promise<{ project: Project; parser: Parser }> {
    const parser = await (this.parser ??= this.options.loadParser());
    const { projects } = this;
    const project = await projects.of(path);
    return projects === this.projects ? { project, parser } : this.prepare(path);
  }

  /** A source file's facts are most of the memory, and no other file has a use for them. */
  private release(identity: string): void {
    const isNeeded = [...this.results.values()].some(({ dependencies }) => dependencies.has(identity));
    if (!isNeeded && !isHeaderPath(identity)) this.projects.release(identity);
  }

  private noteChange(path: string, appearedOrVanished: boolean): string[] {
    const identity = this.documents.identityOf(path);
    this.projects.textChanged(identity);
    const outdated =
      appearedOrVanished && isAbsolute(path) ? this.lookAgain(new Set([identity])) : this.outdateTexts([identity]);
    return outdated.filter((open) => open !== path);
  }

  private lookAgain(known: ReadonlySet<string>): string[] {
    const changed = [...known, ...this.projects.rescan()];
    return this.outdate((dependencies) => changed.some((path) => dependencies.has(path)));
  }

  /** Only the texts of these files have changed, and no `#include` leads elsewhere. */
  private outdateTexts(identities: readonly string[]): string[] {
    const isAffected = (dependencies: ReadonlySet<string>): boolean =>
      identities.some((each) => dependencies.has(each));
    return this.outdate(isAffected, (path) => identities.every((each) => each === this.documents.identityOf(path)));
  }

  private outdate(
    isAffected: (dependencies: ReadonlySet<string>) => boolean,
    isOwnEdit?: (path: string) => boolean,
  ): string[] {
    for (const [path, result] of this.results) {
      if (!isAffected(result.dependencies)) continue;
      delete result.checked;
      if (!isOwnEdit?.(path)) delete result.rechecker;
    }
    return this.documents.openPaths().filter((path) => {
      const result = this.results.get(path);
      return result === undefined || isAffected(result.dependencies);
    });
  }
}

function normalised(path: string): string {
  return isAbsolute(path) ? resolve(path) : path;
}
