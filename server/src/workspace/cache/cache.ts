/**
 * Reports, and the indexes of texts, on disk. A report's entry names the stamps of all the files behind it; each stamp is
 * a file of its own, named by its content, since thousands of entries share one header. Whatever is missing, corrupt or
 * unwritable is only a miss.
 */
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { FileIndex } from "../../index/fileIndex";
import type { IndexStamp } from "../indexing/answers";
import { digestOf } from "./digest";
import type { FileSystem } from "../files/fileSystem";
import { MAX_CACHE_AGE_DAYS, MAX_DATA_BYTES } from "../limits";
import type { FileReport } from "../reports/report";
import type { Stamp } from "../includes/source";

const FORMAT = "v1";
const DAY = 24 * 60 * 60 * 1000;
const OWN_FILE = /^([0-9a-f]{32}|\.iterlint-.*\.tmp)$/;

interface CachedReport {
  stamps: string[];
  index?: IndexStamp | undefined;
  report: FileReport;
}

/** Whether what a report rests on is still so. */
export interface Validator {
  file(stamp: Stamp): boolean;
  index(stamp: IndexStamp, files: readonly Stamp[]): boolean;
}

export function defaultCacheFolder(): string {
  const { ITERLINT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (ITERLINT_CACHE_DIR) return ITERLINT_CACHE_DIR;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, "iterlint");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "iterlint", "Cache");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "iterlint");
}

export class ResultCache {
  private readonly folder: string;
  private readonly stampsById = new Map<string, Stamp | undefined>();
  private readonly idsOfStamps = new WeakMap<Stamp, string>();

  /** `buildId` differs between any two builds that may give different reports. */
  constructor(
    private readonly fileSystem: FileSystem,
    folder: string,
    private readonly buildId: string,
  ) {
    this.folder = join(folder, FORMAT);
  }

  recall(key: string, matches: Validator): FileReport | undefined {
    const entry = this.read<CachedReport>(this.nameOf(key));
    const holds = (id: string): boolean => {
      if (!this.stampsById.has(id)) this.stampsById.set(id, this.read<Stamp>(id));
      const stamp = this.stampsById.get(id);
      return stamp !== undefined && matches.file(stamp);
    };
    if (!entry?.stamps.every(holds)) return undefined;
    const files = entry.stamps.flatMap((id) => this.stampsById.get(id) ?? []);
    return !entry.index || matches.index(entry.index, files) ? entry.report : undefined;
  }

  store(key: string, report: FileReport, stamps: readonly Stamp[], index?: IndexStamp): void {
    // A fault may be gone by the next run.
    if (report.notices.some(({ kind }) => kind === "unreadable" || kind === "internal-error")) return;
    const entry: CachedReport = { stamps: stamps.map((stamp) => this.storeStamp(stamp)), index, report };
    this.write(this.nameOf(key), JSON.stringify(entry));
  }

  /** By the digest of the text. */
  recallFileIndex(digest: string): FileIndex | undefined {
    return this.read<FileIndex>(this.nameOf(`index ${digest}`));
  }

  storeFileIndex(digest: string, index: FileIndex): void {
    this.write(this.nameOf(`index ${digest}`), JSON.stringify(index));
  }

  /** Removes old entries, at most once a day. */
  prune(now: number = Date.now()): void {
    const marker = join(this.folder, "pruned");
    const ageOf = (path: string): number => now - (this.fileSystem.status(path)?.modified ?? 0);
    if (ageOf(marker) < DAY) return;
    try {
      const names = this.fileSystem.list(this.folder).map(({ name }) => name);
      this.fileSystem.write(marker, new Uint8Array());
      for (const name of names.filter((each) => OWN_FILE.test(each))) {
        const path = join(this.folder, name);
        if (ageOf(path) > MAX_CACHE_AGE_DAYS * DAY) this.fileSystem.remove(path);
      }
    } catch {
      // The next run tries again.
    }
  }

  private nameOf(key: string): string {
    return digestOf(`${this.buildId}\n${key}`);
  }

  private storeStamp(stamp: Stamp): string {
    let id = this.idsOfStamps.get(stamp);
    if (id === undefined) {
      const json = JSON.stringify(stamp);
      id = digestOf(json);
      this.idsOfStamps.set(stamp, id);
      if (this.stampsById.get(id) === undefined) this.write(id, json);
      this.stampsById.set(id, stamp);
    }
    return id;
  }

  private read<T>(name: string): T | undefined {
    try {
      const text = new TextDecoder().decode(this.fileSystem.read(join(this.folder, name), MAX_DATA_BYTES));
      const [checksum, json = ""] = text.split("\n");
      return checksum === digestOf(name + json) ? (JSON.parse(json) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  private write(name: string, json: string): void {
    try {
      this.fileSystem.write(join(this.folder, name), Buffer.from(`${digestOf(name + json)}\n${json}`));
    } catch {
      // A read-only or full disk only makes the next run slower.
    }
  }
}
