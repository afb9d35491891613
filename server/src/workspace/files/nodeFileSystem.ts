import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { TooLargeError } from "../errors";
import type { EntryKind, FileStatus, FileSystem, FolderEntry } from "./fileSystem";

export const nodeFileSystem: FileSystem = { status, realPath, list, read, write, remove };

function kindOf(entry: fs.Stats | fs.Dirent): EntryKind {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "other";
}

function status(path: string): FileStatus | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats && { kind: kindOf(stats), size: stats.size, modified: stats.mtimeMs };
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    // A file that was deleted, or is not saved yet, keeps the identity that its folder gives it.
    const folder = dirname(path);
    return folder === path ? path : join(realPath(folder), basename(path));
  }
}

function list(folder: string): FolderEntry[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? "link" : kindOf(entry) }));
}

function requireRegular(stats: fs.Stats): fs.Stats {
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  return stats;
}

function read(path: string, maxBytes: number): Uint8Array {
  // Merely opening a device can act on it. The second test is for a file that was swapped in between.
  requireRegular(fs.statSync(path));
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const { size } = requireRegular(fs.fstatSync(descriptor));
    if (size > maxBytes) throw new TooLargeError(maxBytes);
    // Never past the stated size: some of the kernel's files claim to be empty and have no end.
    const bytes = Buffer.allocUnsafe(size);
    let length = 0;
    while (length < size) {
      const count = fs.readSync(descriptor, bytes, length, size - length, length);
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function write(path: string, bytes: Uint8Array, expected?: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: expected !== undefined });
  const target = old ? realPath(path) : path;
  if (old) requireWritable(target, old);
  else fs.mkdirSync(dirname(target), { recursive: true });

  const temporary = join(dirname(target), `.iterlint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", old?.mode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (old) copyOwnerAndMode(descriptor, old);
      if (expected) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (expected && !holds(target, expected)) throw new Error("it has changed since it was read");
    fs.renameSync(temporary, target);
  } catch (error) {
    remove(temporary);
    throw error;
  }
}

/** A rename needs no right to the file itself, and root has every right, so the file's mode is checked too. */
function requireWritable(path: string, stats: fs.Stats): void {
  if ((requireRegular(stats).mode & 0o222) === 0) throw new Error("it is read-only");
  fs.accessSync(path, fs.constants.W_OK);
}

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away; for others it becomes theirs, as when an editor saves it.
  }
  fs.fchmodSync(descriptor, mode);
}

function holds(path: string, bytes: Uint8Array): boolean {
  return status(path)?.size === bytes.length && Buffer.compare(read(path, bytes.length), bytes) === 0;
}

function remove(path: string): void {
  fs.rmSync(path, { force: true });
}
