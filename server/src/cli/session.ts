/** A workspace for the command line. Its description is plain data, so that each worker can open the same one. */
import { loadBundledParser } from "../workspace/bundledParser";
import { ResultCache } from "../workspace/cache/cache";
import { nodeFileSystem } from "../workspace/files/nodeFileSystem";
import type { Settings } from "../workspace/config/settings";
import { Workspace } from "../workspace/workspace";
import { tuneForChecking } from "./tuning";

/** Less than an editor keeps, since no file comes twice, but enough for the large headers that a folder shares. */
const MAX_LOADED_CHARACTERS = 4_000_000;

export interface Session {
  /** Each is the root for the files in it that have no other. */
  folders: string[];
  forced: Settings;
  configFile: string | undefined;
  cache: { folder: string; buildId: string } | undefined;
  /** It only reports on so little source that to check it twice costs less than a start with the grammar mostly would. */
  isTiny?: boolean;
}

export function cacheOf({ cache }: Session): ResultCache | undefined {
  return cache && new ResultCache(nodeFileSystem, cache.folder, cache.buildId);
}

export function openWorkspace(session: Session, onWarning: (message: string) => void): Workspace {
  return new Workspace({
    fileSystem: nodeFileSystem,
    async loadParser(needsGrammar) {
      if (session.isTiny && !needsGrammar) return (await import("../syntax/plainParser")).plainParser();
      await tuneForChecking();
      return loadBundledParser(__dirname);
    },
    maxLoadedCharacters: MAX_LOADED_CHARACTERS,
    folders: session.folders.map((path) => ({ path })),
    forced: session.forced,
    configFile: session.configFile,
    cache: cacheOf(session),
    onWarning,
  });
}
