/** Finds the project of a file: its root, its config and its compilation database. */
import { dirname, isAbsolute, join, resolve } from "node:path";
import { COMPILE_COMMANDS_NAME, CompileCommands } from "./config/compileCommands";
import { diskVersion, readInput } from "./files/documents";
import { describeError } from "./errors";
import type { FileSystem } from "./files/fileSystem";
import { MAX_CONFIG_BYTES } from "./limits";
import { PathRules } from "./config/pathRules";
import { ancestorsOf, isWithin } from "./files/paths";
import { Project } from "./project";
import { CONFIG_FILE_NAME, type Settings } from "./config/settings";
import type { SharedFiles } from "./includes/sources";
import type { Indexers } from "./indexing/indexers";
import { type IndexScope, indexScopeOf, isCatchAllFolder } from "./indexing/scope";

export interface Folder {
  path: string;
  /** The editor's settings. They count only for files that have no config file. */
  settings?: Settings | undefined;
}

export interface ProjectChoices {
  /** The opened or named folders. Each is the root for the files in it that have no other. */
  folders: readonly Folder[];
  /** For files outside the folders, and in those that have no settings of their own. A config file replaces them. */
  defaults?: Settings | undefined;
  /** The command line's options, which win over everything. */
  forced?: Settings | undefined;
  /** Used in place of the nearest config file. */
  configFile?: string | undefined;
}

interface Origin {
  root: string | undefined;
  searchRoot: string | undefined;
  scope: IndexScope | undefined;
}

export class Projects {
  private readonly fileSystem: FileSystem;
  private readonly byFolder = new Map<string, Promise<Project>>();
  private readonly byOrigin = new Map<string, Promise<Project>>();
  private readonly opened: Project[] = [];
  private readonly databases = new Map<string, CompileCommands>();
  /** Every config and database that was looked for, found or not. */
  private readonly versions = new Map<string, string>();

  constructor(
    private readonly choices: ProjectChoices,
    private readonly shared: SharedFiles,
    private readonly indexers: Indexers,
  ) {
    this.fileSystem = shared.documents.fileSystem;
  }

  /** An untitled buffer belongs to the first folder. Rejects with an `InputError` if the config is bad. */
  of(path: string): Promise<Project> {
    const folder = isAbsolute(path) ? dirname(path) : (this.choices.folders[0]?.path ?? "");
    let project = this.byFolder.get(folder);
    if (!project) this.byFolder.set(folder, (project = this.locate(folder)));
    return project;
  }

  /** Whether a config or a database is, or could be, at this path. */
  dependOn(path: string): boolean {
    return this.versions.has(path);
  }

  settingsChanged(): boolean {
    return [...this.versions].some(([path, version]) => diskVersion(this.fileSystem, path) !== version);
  }

  textChanged(identity: string): void {
    for (const { sources } of this.opened) sources.textChanged(identity);
    this.indexers.textChanged(identity);
  }

  release(identity: string): void {
    for (const { sources } of this.opened) sources.release(identity);
  }

  /** Whether a change at this path can only be one of a file's text, and leads no `#include` elsewhere. */
  isMereEdit(path: string): boolean {
    const isFile = this.fileSystem.status(path)?.kind === "file" && this.fileSystem.realPath(path) === path;
    return isFile && this.opened.every(({ sources }) => sources.expectsFileAt(path));
  }

  rescan(): string[] {
    this.indexers.rescan();
    return this.opened.flatMap(({ sources }) => sources.rescan());
  }

  private exists(path: string): boolean {
    if (!this.versions.has(path)) this.versions.set(path, diskVersion(this.fileSystem, path));
    return this.versions.get(path) !== "missing";
  }

  /** `folder` is empty for an untitled buffer when no folder is open. */
  private locate(folder: string): Promise<Project> {
    const above = folder === "" ? [] : ancestorsOf(resolve(folder));
    const nearestConfig = above.map((each) => join(each, CONFIG_FILE_NAME)).find((path) => this.exists(path));
    const opened = this.choices.folders
      .filter(({ path }) => isWithin(resolve(path), folder))
      .sort((a, b) => b.path.length - a.path.length)[0];
    const isRoot = (each: string): boolean =>
      this.exists(join(each, CONFIG_FILE_NAME)) ||
      this.exists(join(each, COMPILE_COMMANDS_NAME)) ||
      this.fileSystem.status(join(each, ".git")) !== undefined;
    const roots = [above.find(isRoot), opened && resolve(opened.path)];
    const root = roots[0] ?? roots[1] ?? above[0];
    const configFile = this.choices.configFile ?? nearestConfig;
    const origin: Origin = {
      root,
      searchRoot: root && this.searchRootOf(root, above),
      scope: above[0] === undefined ? undefined : indexScopeOf(above[0], roots, this.fileSystem),
    };

    const key = JSON.stringify([origin, configFile ?? opened?.path]);
    let project = this.byOrigin.get(key);
    if (!project) this.byOrigin.set(key, (project = this.open(origin, configFile, opened)));
    return project;
  }

  /** Under a home folder, only the subfolder that leads to the file is searched. */
  private searchRootOf(root: string, above: readonly string[]): string | undefined {
    return above.findLast((each) => isWithin(root, each) && !isCatchAllFolder(each, this.fileSystem));
  }

  private async open(
    { root, searchRoot, scope }: Origin,
    configFile: string | undefined,
    opened: Folder | undefined,
  ): Promise<Project> {
    const { forced = {}, defaults = {} } = this.choices;
    const settings = configFile === undefined ? (opened?.settings ?? defaults) : await this.readConfig(configFile);
    const base = configFile === undefined ? resolve(opened?.path ?? root ?? ".") : dirname(configFile);
    const project = new Project(
      {
        root,
        searchRoot,
        indexer: scope && this.indexers.of(scope),
        rules: await PathRules.create(settings, forced, base),
        includePaths: [forced, settings].flatMap(({ includePaths = [] }) =>
          includePaths.map((path) => resolve(base, path)),
        ),
        compileCommands: this.databaseOf(root, base, forced.compileCommands ?? settings.compileCommands),
        libraryOptions: {
          containers: { ...settings.containers, ...forced.containers },
          assertionMacros: [settings, forced].flatMap(({ assertionMacros = [] }) => assertionMacros),
          noReturnFunctions: [settings, forced].flatMap(({ noReturnFunctions = [] }) => noReturnFunctions),
        },
      },
      this.shared,
    );
    this.opened.push(project);
    return project;
  }

  private async readConfig(path: string): Promise<Settings> {
    this.exists(path);
    const text = readInput(this.fileSystem, path, "config", MAX_CONFIG_BYTES);
    const { parseConfig } = await import("./config/configParser");
    return parseConfig(text, path);
  }

  /** A build writes the database, and may not have run yet. Only the one that the command line names has to be there. */
  private databaseOf(root: string | undefined, base: string, named: string | undefined): CompileCommands | undefined {
    const usual = root === undefined ? [] : [root, join(root, "build")];
    const paths = (named === undefined ? usual : [resolve(base, named)]).map((place) =>
      place.endsWith(".json") ? place : join(place, COMPILE_COMMANDS_NAME),
    );
    const path = paths.find((each) => this.exists(each)) ?? (named === undefined ? undefined : paths[0]);
    if (path === undefined) return undefined;
    try {
      const database = this.databases.get(path) ?? new CompileCommands(this.fileSystem, path);
      this.databases.set(path, database);
      return database;
    } catch (error) {
      if (this.choices.forced?.compileCommands !== undefined) throw error;
      this.shared.warn(`${describeError(error)}. Going on without it.`);
      return undefined;
    }
  }
}
