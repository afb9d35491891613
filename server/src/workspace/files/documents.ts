import { isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decode, looksBinary } from "./encoding";
import { describeError, InputError, TooLargeError } from "../errors";
import type { FileStatus, FileSystem } from "./fileSystem";
import { diskLoader, type Loader } from "./loader";
import { Snapshot } from "./snapshot";
import { MAX_FILE_BYTES } from "../limits";

export type Content =
  | { text: string; fault?: undefined }
  | { text?: undefined; fault: { reason: "too-large" | "binary" | "unreadable"; cause: string } };

export interface Versioned {
  content: Content;
  /** See `Documents.versionOf`. */
  version: string;
}

/** The text of each file: an open buffer's, else the loader's. An identity is a real path, or an untitled buffer's name. */
export class Documents {
  private readonly identities = new Map<string, string>();
  private readonly buffers = new Map<string, string | Uint8Array>();
  readonly snapshot = new Snapshot<Versioned>(async (uri) => {
    // Taken first, so that a change during the read shows as one.
    const version = diskVersion(this.fileSystem, fileURLToPath(uri));
    return { version, content: await this.fetch(uri) };
  });

  constructor(
    readonly fileSystem: FileSystem,
    private readonly loader: Loader = diskLoader(fileSystem),
  ) {}

  identityOf(path: string): string {
    return this.identities.get(path) ?? (isAbsolute(path) ? this.fileSystem.realPath(path) : path);
  }

  isOpen(path: string): boolean {
    return this.identities.has(path);
  }

  hasBuffer(identity: string): boolean {
    return this.buffers.has(identity);
  }

  openPaths(): string[] {
    return [...this.identities.keys()];
  }

  /** Returns whether anything changed. */
  open(path: string, content: string | Uint8Array): boolean {
    const identity = this.identityOf(path);
    const changes = !this.isOpen(path) || this.buffers.get(identity) !== content;
    this.identities.set(path, identity);
    this.buffers.set(identity, content);
    return changes;
  }

  close(path: string): void {
    const identity = this.identityOf(path);
    this.identities.delete(path);
    if (![...this.identities.values()].includes(identity)) this.buffers.delete(identity);
  }

  /** Differs after a change on disk, and is cheaper than reading. */
  versionOf(identity: string): string {
    return this.buffers.has(identity) ? "open" : diskVersion(this.fileSystem, identity);
  }

  /** From memory alone. Nothing if the snapshot lacks the file, so call it in an attempt of `snapshot.settle`. */
  read(identity: string): Versioned | undefined {
    const content = this.readBuffer(identity);
    return content ? { content, version: this.versionOf(identity) } : this.snapshot.get(pathToFileURL(identity).href);
  }

  /** For work that can wait. */
  async load(identity: string): Promise<Content> {
    return this.readBuffer(identity) ?? this.fetch(pathToFileURL(identity).href);
  }

  /** Nothing if the text has to be loaded. */
  readBuffer(identity: string): Content | undefined {
    if (isAbsolute(identity) && !this.buffers.has(identity)) return undefined;
    try {
      return contentFrom(this.contentOf(identity));
    } catch (error) {
      return faulty(error);
    }
  }

  /** Throws an `InputError` unless the file still holds `before`. */
  encode(path: string, before: string, after: string): { original: Uint8Array; bytes: Uint8Array } {
    return forFix(path, () => {
      const content = this.contentOf(this.identityOf(path));
      const original = typeof content === "string" ? Buffer.from(content) : content;
      const decoded = decode(original);
      if (decoded.text !== before) throw new Error("it has changed since it was read");
      return { original, bytes: decoded.encode(after) };
    });
  }

  write(path: string, before: string, after: string): void {
    const { original, bytes } = this.encode(path, before, after);
    forFix(path, () => this.fileSystem.write(path, bytes, original));
  }

  private async fetch(uri: string): Promise<Content> {
    try {
      return contentFrom(await this.loader.load(uri, MAX_FILE_BYTES));
    } catch (error) {
      return faulty(error);
    }
  }

  private contentOf(identity: string): string | Uint8Array {
    const buffer = this.buffers.get(identity);
    if (buffer === undefined && !isAbsolute(identity)) throw new Error("it is not open");
    return buffer ?? this.fileSystem.read(identity, MAX_FILE_BYTES);
  }
}

function contentFrom(content: string | Uint8Array): Content {
  if (content.length > MAX_FILE_BYTES) throw new TooLargeError(MAX_FILE_BYTES);
  const text = typeof content === "string" ? content : decode(content).text;
  return looksBinary(text) ? { fault: { reason: "binary", cause: "it holds binary data" } } : { text };
}

function faulty(error: unknown): Content {
  return {
    fault: { reason: error instanceof TooLargeError ? "too-large" : "unreadable", cause: describeError(error) },
  };
}

export function diskVersion(fileSystem: FileSystem, path: string): string {
  return versionOfStatus(fileSystem.status(path));
}

export function versionOfStatus(status: FileStatus | undefined): string {
  return status ? `${status.size} ${status.modified}` : "missing";
}

/** For the files that steer a run. Throws an `InputError` that names the file and its `purpose`. */
export function readInput(fileSystem: FileSystem, path: string, purpose: string, maxBytes: number): string {
  try {
    return decode(fileSystem.read(path, maxBytes)).text;
  } catch (error) {
    throw new InputError(`${path}: cannot read this ${purpose}: ${describeError(error)}`);
  }
}

function forFix<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${path}: not fixed: ${describeError(error)}`);
  }
}
