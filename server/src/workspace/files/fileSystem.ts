/** `other` is a FIFO, a socket or a device. */
export type EntryKind = "file" | "folder" | "other";

export interface FileStatus {
  kind: EntryKind;
  size: number;
  /** In milliseconds. */
  modified: number;
}

export interface FolderEntry {
  name: string;
  kind: EntryKind | "link";
}

/** All the I/O that iterlint does, bar loading C++ text: see `Loader`. Paths are absolute. `nodeFileSystem` is the real one. */
export interface FileSystem {
  /** Follows links. Nothing where the path leads nowhere. */
  status(path: string): FileStatus | undefined;
  /** With links resolved. The path itself where it leads nowhere. */
  realPath(path: string): string;
  /** Throws if the folder cannot be read. */
  list(folder: string): FolderEntry[];
  /** Throws, without blocking, for anything but a regular file of at most `maxBytes`. */
  read(path: string, maxBytes: number): Uint8Array;
  /**
   * Creates or replaces a file in one step, keeping its mode and any link to it, and creates missing folders.
   * Throws, leaving the file whole, if it is read-only or no longer holds `expected`. With `expected`, it also waits
   * until the bytes are on the disk.
   */
  write(path: string, bytes: Uint8Array, expected?: Uint8Array): void;
  /** Removes a file, if there is one. */
  remove(path: string): void;
}
