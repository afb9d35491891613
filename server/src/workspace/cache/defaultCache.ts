import { nodeFileSystem } from "../files/nodeFileSystem";
import { buildId } from "./buildId";
import { defaultCacheFolder, ResultCache } from "./cache";

/** Where a language server keeps the project index between sessions. */
export function openDefaultCache(): ResultCache {
  const cache = new ResultCache(nodeFileSystem, defaultCacheFolder(), buildId());
  cache.prune();
  return cache;
}
