import { isAbsolute } from "node:path";
import { discoverProjectFiles } from "../files/discovery";
import { type Documents, versionOfStatus } from "../files/documents";
import { isCppPath } from "../files/paths";
import { MAX_FILE_BYTES, MAX_INDEXED_ENTRIES } from "../limits";
import { type IndexScope, isInScope } from "./scope";

/** The version of each file by its real path, or the limit that they are past, in words for the user. */
export type Scan = { versions: Map<string, string>; excess?: undefined } | { excess: string };

/** Finds the files of a scope without reading them. A buffer that was never saved counts too. */
export async function scanFiles(
  scope: IndexScope,
  documents: Documents,
  maxBytes: number,
  pause: () => Promise<void> | void,
): Promise<Scan> {
  const { fileSystem } = documents;
  const found = await discoverProjectFiles(fileSystem, scope.folder, scope.isRecursive, pause);
  if (!found) return { excess: `${MAX_INDEXED_ENTRIES.toLocaleString("en")} files and folders` };

  const versions = new Map<string, string>();
  let bytes = 0;
  for (const identity of found) {
    await pause();
    const status = fileSystem.status(identity);
    if (status && status.size <= MAX_FILE_BYTES) bytes += status.size;
    if (bytes > maxBytes) return { excess: `${Math.round(maxBytes / 1e6)} MB of C++` };
    versions.set(identity, versionOfStatus(status));
  }
  for (const identity of documents.openPaths().map((path) => documents.identityOf(path))) {
    const isNew = mayBelongTo(scope, identity) && fileSystem.status(identity) === undefined;
    if (isNew) versions.set(identity, versionOfStatus(undefined));
  }
  return { versions };
}

export function mayBelongTo(scope: IndexScope, identity: string): boolean {
  return isAbsolute(identity) && isCppPath(identity) && isInScope(scope, identity);
}
