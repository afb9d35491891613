/** Keeps the index of one scope in step with its files. */
import { basename } from "node:path";
import { type FileIndex, indexFile } from "../../index/fileIndex";
import { IndexTables } from "../../index/indexTables";
import type { Parser } from "../../syntax/parser";
import type { SourceFile } from "../../syntax/sourceFile";
import type { ResultCache } from "../cache/cache";
import { digestOf } from "../cache/digest";
import { IGNORE_FILE_NAME } from "../files/discovery";
import type { Content, Documents } from "../files/documents";
import { compareText } from "../files/paths";
import { MAX_NEIGHBOURHOOD_BYTES } from "../limits";
import { mayBelongTo, scanFiles } from "./scan";
import type { IndexScope } from "./scope";

export interface IndexProgress {
  /** Files. `total` is zero while they are being found. */
  done: number;
  total: number;
}

/** An editor's part in building indexes. Without one, a check waits until its index is complete. */
export interface Background {
  /** Awaited between small steps. */
  pause(): Promise<void> | void;
  /** There is work for `Workspace.updateIndexes`. */
  onWork(): void;
  /** Nothing when the work is over. */
  onProgress(progress: IndexProgress | undefined): void;
}

export interface IndexerSetup {
  documents: Documents;
  parser: () => Promise<Parser>;
  cache: ResultCache | undefined;
  background: Background | undefined;
  maxBytes: number;
  warn: (message: string) => void;
}

/** A complete index as plain data, for another thread. It has no files if the scope is too large. */
export interface BuiltIndex {
  scope: IndexScope;
  files: { path: string; digest: string; index: FileIndex }[] | undefined;
}

export class Indexer {
  private tables = new IndexTables();
  private state: "building" | "ready" | "too-large" = "building";
  /** Each file of the scope, with its version on disk. */
  private versions = new Map<string, string>();
  private readonly digests = new Map<string, string>();
  /** The files to read again, oldest first. A new change gives a new mark, which voids a read that is under way. */
  private readonly stale = new Map<string, symbol>();
  /** Files that a scan has been asked for. One that it left out is ignored, and its edits need no other. */
  private readonly sought = new Set<string>();
  private needsScan = true;
  private work: Promise<void> | undefined;
  private cachedFingerprint: string | undefined;

  constructor(
    readonly scope: IndexScope,
    private readonly setup: IndexerSetup,
  ) {}

  /** Nothing until the first build is over, or if the scope is too large. */
  get readyTables(): IndexTables | undefined {
    return this.state === "ready" ? this.tables : undefined;
  }

  get isCurrent(): boolean {
    return !this.needsScan && this.stale.size === 0 && !this.work;
  }

  /** A digest of the paths and texts behind the index. */
  get fingerprint(): string {
    return (this.cachedFingerprint ??= digestOf([...this.digests].sort(([a], [b]) => compareText(a, b)).join("\n")));
  }

  /** Spares a read of the file. Nothing if the index may be behind. */
  currentDigestOf(identity: string): string | undefined {
    return this.isCurrent ? this.digests.get(identity) : undefined;
  }

  covers(identity: string): boolean {
    return this.versions.has(identity);
  }

  textChanged(identity: string): void {
    if (this.covers(identity)) this.markStale(identity);
    else if (basename(identity) === IGNORE_FILE_NAME) this.rescan();
    else if (this.state !== "too-large" && mayBelongTo(this.scope, identity) && !this.sought.has(identity)) {
      this.sought.add(identity);
      this.needsScan = true;
    }
  }

  /** Files may have come, gone or changed unnoticed. */
  rescan(): void {
    this.sought.clear();
    this.needsScan = true;
  }

  async update(): Promise<void> {
    while (!this.isCurrent) await (this.work ??= this.workOnce().finally(() => (this.work = undefined)));
  }

  /** Takes in the edits of open files at once, since the ordinals of bodies must fit the text that a check sees. */
  updateBuffers(parse: (identity: string, text: string) => SourceFile): void {
    if (this.state !== "ready") return;
    for (const path of this.stale.keys()) {
      const content = this.setup.documents.readBuffer(path);
      if (content) this.tryUpdateFile(path, content, parse);
    }
  }

  /** The index of a text from the disk cache. Otherwise that of `parse`, if there is one. */
  fileIndexOf(path: string, digest: string, parse?: () => SourceFile): FileIndex | undefined {
    const cache = this.setup.documents.hasBuffer(path) ? undefined : this.setup.cache;
    let index = cache?.recallFileIndex(digest);
    if (index || !parse) return index;
    index = indexFile(parse());
    cache?.storeFileIndex(digest, index);
    return index;
  }

  export(): BuiltIndex {
    const files = [...this.digests].map(([path, digest]) => ({ path, digest, index: this.tables.get(path)! }));
    return { scope: this.scope, files: this.readyTables && files };
  }

  import({ files }: BuiltIndex): void {
    for (const { path, digest, index } of files ?? []) {
      this.versions.set(path, "imported");
      this.digests.set(path, digest);
      this.tables.set(path, index);
    }
    this.state = files ? "ready" : "too-large";
    this.needsScan = false;
  }

  private async workOnce(): Promise<void> {
    const { documents, background } = this.setup;
    try {
      if (this.state === "building") background?.onProgress({ done: 0, total: 0 });
      if (this.needsScan) await this.scan();
      let done = 0;
      let parser: Parser | undefined;
      for (const [path, mark] of this.stale) {
        const content = await documents.load(path);
        // A project whose files are all in the cache needs no parser.
        while (this.stale.get(path) === mark && !this.tryUpdateFile(path, content, parser?.parse))
          parser = await this.setup.parser();
        background?.onProgress({ done: ++done, total: done + this.stale.size });
        await background?.pause();
      }
      if (this.state === "building") this.state = "ready";
    } finally {
      background?.onProgress(undefined);
    }
  }

  private async scan(): Promise<void> {
    const { documents, background, maxBytes, warn } = this.setup;
    const limit = this.scope.isRecursive ? maxBytes : Math.min(maxBytes, MAX_NEIGHBOURHOOD_BYTES);
    this.needsScan = false;
    const scan = await scanFiles(this.scope, documents, limit, () => background?.pause());
    const before = this.versions;
    if (scan.excess === undefined) {
      this.versions = scan.versions;
      if (this.state === "too-large") this.state = "building";
      for (const path of before.keys()) if (!this.covers(path)) this.remove(path);
      for (const [path, version] of scan.versions) if (before.get(path) !== version) this.markStale(path);
    } else if (this.state !== "too-large") {
      warn(
        `${this.scope.folder} holds more than ${scan.excess}, which is too much to index. Each file is checked with its headers only.`,
      );
      this.state = "too-large";
      this.tables = new IndexTables();
      this.versions = new Map();
      for (const path of before.keys()) this.remove(path);
    }
  }

  /** False if the file has to be parsed and there is no `parse`. One that cannot be read or indexed is left out. */
  private tryUpdateFile(
    path: string,
    { text }: Content,
    parse: ((identity: string, text: string) => SourceFile) | undefined,
  ): boolean {
    const digest = text === undefined ? undefined : digestOf(text);
    try {
      if (text === undefined || digest === undefined) this.remove(path);
      else if (digest !== this.digests.get(path)) {
        const index = this.fileIndexOf(path, digest, parse && (() => parse(path, text)));
        if (!index) return false;
        this.tables.set(path, index);
        this.digests.set(path, digest);
        this.cachedFingerprint = undefined;
      }
    } catch {
      // A check of the file itself reports the fault.
      this.remove(path);
    }
    this.stale.delete(path);
    return true;
  }

  private markStale(path: string): void {
    this.stale.delete(path);
    this.stale.set(path, Symbol());
  }

  private remove(path: string): void {
    this.tables.delete(path);
    this.digests.delete(path);
    this.stale.delete(path);
    this.cachedFingerprint = undefined;
  }
}
