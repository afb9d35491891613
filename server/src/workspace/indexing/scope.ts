/** Which files make up the project that a file is checked with. */
import { homedir, tmpdir } from "node:os";
import { dirname } from "node:path";
import type { FileSystem } from "../files/fileSystem";
import { isWithin } from "../files/paths";

export interface IndexScope {
  /** A real path. */
  folder: string;
  /** False for the neighbourhood of a file that has no project. */
  isRecursive: boolean;
}

/** A home folder, one above it, or the temporary folder: each holds unrelated projects, and is never searched. */
export function isCatchAllFolder(folder: string, fileSystem: FileSystem): boolean {
  const real = fileSystem.realPath(folder);
  if (dirname(real) === real || real === fileSystem.realPath(tmpdir())) return true;
  const home = homeFolder();
  return home !== "" && isWithin(real, fileSystem.realPath(home));
}

/** `roots` are the folders that may be the project's, best first. Without one, it is the file's own folder. */
export function indexScopeOf(
  folder: string,
  roots: readonly (string | undefined)[],
  fileSystem: FileSystem,
): IndexScope {
  const root = roots.find((each) => each !== undefined && !isCatchAllFolder(each, fileSystem));
  return { folder: fileSystem.realPath(root ?? folder), isRecursive: root !== undefined };
}

export function keyOfScope({ folder, isRecursive }: IndexScope): string {
  return `${isRecursive ? "tree" : "folder"} ${folder}`;
}

export function isInScope({ folder, isRecursive }: IndexScope, identity: string): boolean {
  return isRecursive ? isWithin(folder, identity) : dirname(identity) === folder;
}

function homeFolder(): string {
  try {
    return homedir();
  } catch {
    // A container may run as a user who has no account.
    return "";
  }
}
