/** A workspace for the command line. Its description is plain data, so that each worker can open the same one. */
import { loadBundledParser } from "../workspace/bundledParser";
import { ResultCache } from "../workspace/cache/cache";
import { nodeFileSystem } from "../workspace/files/nodeFileSystem";
import type { Settings } from "../workspace/config/settings";
import { Workspace } from "../workspace/workspace";

/** Less than an editor keeps, but enough for the large headers and the callees that the files of a folder share. */
const MAX_LOADED_CHARACTERS = 12_000_000;

export interface WorkspaceSetup {
  /** Each is the root for the files in it that have no other. */
  folders: string[];
  forced: Settings;
  configFile: string | undefined;
  cache: { folder: string; buildId: string } | undefined;
}

export function cacheOf({ cache }: WorkspaceSetup): ResultCache | undefined {
  return cache && new ResultCache(nodeFileSystem, cache.folder, cache.buildId);
}

export function openWorkspace(setup: WorkspaceSetup, onWarning: (message: string) => void): Workspace {
  return new Workspace({
    fileSystem: nodeFileSystem,
    loadParser: loadBundledParser,
    maxLoadedCharacters: MAX_LOADED_CHARACTERS,
    folders: setup.folders.map((path) => ({ path })),
    forced: setup.forced,
    configFile: setup.configFile,
    cache: cacheOf(setup),
    onWarning,
  });
}
