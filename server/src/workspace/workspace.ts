/** The one way from a path to its findings, so that the editor and the command line cannot disagree. */
import { isAbsolute, resolve } from "node:path";
import type { Parser } from "../syntax/parser";
import { Checker } from "./checker";
import type { BulkFixOptions, FixOutcome } from "./fixing/bulkFix";
import type { ResultCache } from "./cache/cache";
import type { CheckedFile, ReportOptions } from "./reports/checkedFile";
import { discoverFiles, type Discovery } from "./files/discovery";
import { Documents } from "./files/documents";
import type { FileSystem } from "./files/fileSystem";
import type { Loader } from "./files/loader";
import type { Background, BuiltIndex, Indexer } from "./indexing/indexer";
import { Indexers } from "./indexing/indexers";
import { MAX_LOADED_CHARACTERS, MAX_PROJECT_BYTES } from "./limits";
import type { ProjectChoices } from "./projects";
import { Reporter } from "./reporter";
import type { FileReport } from "./reports/report";
import { SourcePool } from "./includes/sourcePool";
import { ChangeTracker } from "./state/changeTracker";
import { CurrentProjects } from "./state/currentProjects";
import { OpenResults } from "./state/openResults";
import { SourceMemory } from "./state/sourceMemory";

export interface WorkspaceOptions extends ProjectChoices {
  fileSystem: FileSystem;
  /** By default it reads from `fileSystem`. */
  loader?: Loader;
  /** Called when the first file has to be parsed. */
  loadParser: () => Promise<Parser>;
  cache?: ResultCache | undefined;
  /** Hears of trouble that belongs to no one file and stops nothing, such as a corrupt `compile_commands.json`. */
  onWarning?: (message: string) => void;
  /** How much source stays parsed in memory. */
  maxLoadedCharacters?: number;
  /** How large a project is still indexed. */
  maxProjectBytes?: number;
  background?: Background;
}

/**
 * A facade: it wires the parts together, normalises paths and delegates.
 * Paths are absolute; any other name, such as `untitled:Untitled-1`, is a buffer that has no file.
 * The asynchronous methods reject with an `InputError` if the file's config is bad. Any other fault becomes a notice.
 * Methods that return paths give the other open files whose findings may have changed.
 */
export class Workspace {
  private readonly documents: Documents;
  private readonly indexers: Indexers;
  private readonly projects: CurrentProjects;
  private readonly results: OpenResults;
  private readonly changes: ChangeTracker;
  private readonly checker: Checker;
  private readonly reporter: Reporter;

  constructor(options: WorkspaceOptions) {
    const {
      fileSystem,
      loadParser,
      cache,
      onWarning = () => {},
      maxLoadedCharacters = MAX_LOADED_CHARACTERS,
      maxProjectBytes: maxBytes = MAX_PROJECT_BYTES,
      background,
    } = options;
    let loading: Promise<Parser> | undefined;
    const parser = (): Promise<Parser> => (loading ??= loadParser());
    const pool = new SourcePool(maxLoadedCharacters);
    this.documents = new Documents(fileSystem, options.loader);
    const shared = { documents: this.documents, pool, warn: onWarning };
    this.indexers = new Indexers({ ...shared, parser, cache, background, maxBytes });
    this.projects = new CurrentProjects(options, shared, this.indexers);
    this.results = new OpenResults(this.documents);
    const memory = new SourceMemory(pool, this.projects, this.results);
    this.changes = new ChangeTracker(this.documents, this.projects, this.results, memory);
    this.checker = new Checker(parser, this.documents, this.projects, this.results, memory);
    this.reporter = new Reporter(cache, this.checker, this.documents, this.projects, memory);
  }

  /** Takes new folders or settings, and reads every config again. */
  configure(choices: Partial<ProjectChoices>): string[] {
    return this.changes.configure(choices);
  }

  /** Opens a buffer or changes its text, which then stands for the file everywhere. Bytes are decoded like a file's. */
  setText(path: string, content: string | Uint8Array): string[] {
    return this.changes.setText(normalised(path), content);
  }

  /** The file on disk counts again. */
  close(path: string): string[] {
    return this.changes.close(normalised(path));
  }

  /** Files or folders were created, changed or deleted on disk. Configs and `compile_commands.json` count too. */
  filesChanged(paths: readonly string[]): string[] {
    return this.changes.filesChanged(paths.map(normalised));
  }

  /** Looks for changes on disk, for a client that reports none. It costs a `stat` for each file in memory. */
  refresh(): string[] {
    return this.changes.refresh();
  }

  /** Brings the indexes that checks have asked for up to date. */
  async updateIndexes(): Promise<string[]> {
    await this.indexers.updateAll();
    return this.results.withChangedAnswers();
  }

  /** Builds the indexes that checks of these files need. A file with a bad config has none. */
  async completeIndexes(paths: readonly string[]): Promise<Indexer[]> {
    const indexers = new Set<Indexer>();
    for (const path of paths.map(normalised)) {
      const project = await this.projects.of(path).catch(() => undefined);
      if (project?.index.indexer && !project.excludes(path)) indexers.add(project.index.indexer);
    }
    for (const indexer of indexers) await this.indexers.complete(indexer);
    return [...indexers];
  }

  /** Takes an index that another workspace has built. Call it before the first check. */
  importIndex(built: BuiltIndex): void {
    this.indexers.import(built);
  }

  /** Whether an open file's last findings still hold, while its analysis has been dropped to free memory. */
  isShelved(path: string): boolean {
    return this.results.isShelved(normalised(path));
  }

  /** The open files whose last check read this file. */
  dependentsOf(path: string): string[] {
    path = normalised(path);
    return this.results.readersOf(this.documents.identityOf(path)).filter((open) => open !== path);
  }

  /** `textOf` gives the decoded text, as positions count it, or nothing if it cannot be read. `use` may run twice. */
  withTexts<T>(use: (textOf: (path: string) => string | undefined) => T): Promise<T> {
    const { documents } = this;
    const run = (): T => use((path) => documents.read(documents.identityOf(normalised(path)))?.content.text);
    return documents.snapshot.settle(() => ({ run }));
  }

  /**
   * Analyses the file's latest text. For an open file, the result is the same object until something changes.
   * Syntax trees are updated in place, so use it at once, and ask again after any `await`.
   */
  check(path: string): Promise<CheckedFile> {
    return this.use(path, (checked) => checked);
  }

  /** The same, for work that analyses more, as hovers and fixes do. `use` runs again if that needs another file. */
  use<T>(path: string, use: (checked: CheckedFile) => T): Promise<T> {
    return this.checker.use(normalised(path), use);
  }

  /** The findings as plain data, from the disk cache if it has them. */
  report(path: string, options: ReportOptions = {}): Promise<FileReport> {
    return this.reporter.report(normalised(path), options);
  }

  /** The report, if it can be had without loading the parser. */
  cachedReport(path: string, options: ReportOptions = {}): Promise<FileReport | undefined> {
    return this.reporter.cachedReport(normalised(path), options);
  }

  /** Works out the text with all the chosen fixes applied and checked. It changes neither the file nor its buffer. */
  fix(path: string, options: BulkFixOptions = {}): Promise<FixOutcome> {
    return this.checker.fix(normalised(path), options);
  }

  /** The fixed file's bytes, in the encoding of the file or of the bytes given to `setText`. */
  encodeFix({ file, before, after }: FixOutcome): Uint8Array {
    return this.documents.encode(file, before, after).bytes;
  }

  /** Replaces the file in one step. Throws an `InputError`, leaving it whole, if it cannot, or if it has changed. */
  writeFix({ file, before, after }: FixOutcome): void {
    this.documents.write(file, before, after);
    this.changes.fileWritten(file);
  }

  /** The named files, and the C++ files in the named folders that no `.gitignore` or config leaves out. */
  discover(paths: readonly string[], signal?: AbortSignal): Promise<Discovery> {
    const isExcluded = async (path: string): Promise<boolean> => (await this.projects.of(path)).excludes(path);
    return discoverFiles(this.documents.fileSystem, paths.map(normalised), isExcluded, signal);
  }
}

function normalised(path: string): string {
  return isAbsolute(path) ? resolve(path) : path;
}
