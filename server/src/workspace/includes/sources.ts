/** One project's files in memory: the semantic layer's host, and the record of which file led to which. */
import type { Library } from "../../library/model";
import type { ProjectSource, SourceHost, Unit } from "../../semantics/model";
import { Program } from "../../semantics/program";
import type { Parser } from "../../syntax/parser";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Content, Documents, Versioned } from "../files/documents";
import { NotLoaded } from "../files/snapshot";
import { IncludeResolver, type SearchPlaces } from "./includeResolver";
import { digestOfContent, Source, type IncludeLookup, type Stamp } from "./source";
import type { SourcePool } from "./sourcePool";

/** What all the projects of a workspace share. */
export interface SharedFiles {
  documents: Documents;
  pool: SourcePool;
  warn: (message: string) => void;
}

export class Sources {
  private readonly loaded = new Map<string, Source>();
  /** Read again only when next needed, so that a burst of keystrokes costs one update. */
  private readonly stale = new Set<string>();
  private readonly substitutes = new Map<string, Content>();
  private readonly digests = new Map<string, string>();
  /** The files whose includes, direct or not, are all in memory. */
  private readonly complete = new Set<string>();
  /** The files that an analysis asked for before they, or their includes, were loaded. */
  private readonly awaited = new Set<string>();
  /** The files whose includes were resolved while one of them was not loaded. */
  private readonly misread = new Set<SourceFile>();
  private verdicts = new WeakMap<Stamp, boolean>();
  private resolver: IncludeResolver;
  private program: Program | undefined;

  constructor(
    private readonly places: SearchPlaces,
    private readonly shared: SharedFiles,
    private readonly createLibrary: () => Library,
    private readonly projectSource: (parser: Parser) => ProjectSource | undefined,
  ) {
    this.resolver = new IncludeResolver(places, shared.documents, shared.warn);
  }

  /** Brings every file in memory up to date, and returns this one. Throws `NotLoaded` until that can be done. */
  open(identity: string): Source {
    this.refresh();
    const source = this.load(identity);
    if (!source || this.stale.size > 0) throw new NotLoaded();
    return source;
  }

  /** Throws `NotLoaded` until the file, and those that the last analysis lacked, are in memory with their includes. */
  requireIncluded(identity: string, parser: Parser): void {
    if (!this.loadIncluded([identity, ...this.awaited], parser)) throw new NotLoaded();
    this.awaited.clear();
    for (const file of this.misread) this.program?.forget(file);
    this.misread.clear();
  }

  /** Whether an analysis since `requireIncluded` has gone without a file that was not loaded. */
  get wasLacking(): boolean {
    return this.awaited.size > 0;
  }

  /** A file that the index has named. Nothing until its includes are loaded too, as name lookup keeps its answers. */
  consult(identity: string, parser: Parser): SourceFile | undefined {
    if (!this.complete.has(identity) && !this.loadIncluded([identity], parser)) this.awaited.add(identity);
    return this.complete.has(identity) ? this.loaded.get(identity)?.fileWith(parser) : undefined;
  }

  /** The file, if it is in memory with this text. */
  parsedWith(identity: string, text: string, parser: Parser): SourceFile | undefined {
    this.refresh();
    const source = this.loaded.get(identity);
    return source?.content.text === text ? source.fileWith(parser) : undefined;
  }

  unitOf(file: SourceFile, parser: Parser): Unit {
    return (this.program ??= new Program(this.hostWith(parser), this.createLibrary())).unit(file);
  }

  /** Drops all that has been worked out from the file, and keeps its syntax. */
  freshUnitOf(file: SourceFile, parser: Parser): Unit {
    this.program?.forget(file);
    return this.unitOf(file, parser);
  }

  /** These files, and those in memory that their includes have led to. */
  withIncluded(identities: Iterable<string>): Source[] {
    const reached = new Set(identities);
    for (const path of reached) for (const target of this.loaded.get(path)?.targets ?? []) reached.add(target);
    return [...reached].flatMap((path) => this.loaded.get(path) ?? []);
  }

  /** The files that an analysis of this one, which consulted those, can have reached. They count as used. */
  dependenciesOf(identity: string, consulted: ReadonlySet<string> = new Set()): Set<string> {
    const reached = this.withIncluded([identity, ...consulted]);
    for (const source of reached) {
      source.isConsulted ||= source.path !== identity && consulted.has(source.path);
      this.shared.pool.use(source);
    }
    return new Set([identity, ...consulted, ...reached.map(({ path }) => path)]);
  }

  faultOf(from: string, written: string, angled: boolean): Content["fault"] {
    const target = this.loaded.get(from)?.includes.get(keyOf(written, angled))?.target;
    return target === undefined ? undefined : this.loaded.get(target)?.content.fault;
  }

  textChanged(identity: string): void {
    if (this.loaded.has(identity)) this.stale.add(identity);
    this.digests.delete(identity);
    this.verdicts = new WeakMap();
  }

  /** One that other checks consult stays until the pool needs the room. */
  release(identity: string): void {
    const source = this.loaded.get(identity);
    if (!source?.isConsulted) source?.drop();
  }

  /** Runs `action` as if the file held `text`. */
  withText<T>(identity: string, text: string, action: () => T): T {
    this.substitutes.set(identity, { text });
    this.textChanged(identity);
    try {
      return action();
    } finally {
      this.substitutes.delete(identity);
      this.textChanged(identity);
    }
  }

  expectsFileAt(identity: string): boolean {
    return this.resolver.expectsFileAt(identity);
  }

  /** Forgets what the folders held. Returns the files that have changed on disk, or whose includes now lead elsewhere. */
  rescan(): string[] {
    const { documents, warn } = this.shared;
    this.resolver = new IncludeResolver(this.places, documents, warn);
    this.digests.clear();
    this.verdicts = new WeakMap();
    const changed: string[] = [];
    for (const source of [...this.loaded.values()]) {
      const { path } = source;
      if (!this.includesHold(path, source.includes.values())) source.drop();
      else if (source.version !== documents.versionOf(path) && !this.stale.has(path)) this.stale.add(path);
      else continue;
      changed.push(path);
    }
    return changed;
  }

  /** Nothing if one of the files has left the memory. */
  stampsOf(paths: ReadonlySet<string>): Stamp[] | undefined {
    const stamps = [...paths].flatMap((path) => this.loaded.get(path)?.stamp() ?? []);
    return stamps.length === paths.size ? stamps : undefined;
  }

  /** Whether the file still has that text, and its includes still lead to the same files, or still to none. */
  matches(stamp: Stamp, knownDigest: string | undefined): boolean {
    let verdict = this.verdicts.get(stamp);
    if (verdict === undefined) {
      const digest = knownDigest ?? this.digestOf(stamp.path);
      // The attempt will be made again. Going on finds the other files that it lacks.
      if (digest === undefined) return true;
      verdict = digest === stamp.digest && this.includesHold(stamp.path, stamp.includes);
      this.verdicts.set(stamp, verdict);
    }
    return verdict;
  }

  private digestOf(identity: string): string | undefined {
    const content = this.digests.has(identity) ? undefined : this.read(identity)?.content;
    if (content) this.digests.set(identity, digestOfContent(content));
    return this.digests.get(identity);
  }

  private refresh(): void {
    for (const path of this.stale) if (this.update(path)) this.stale.delete(path);
  }

  private loadIncluded(identities: readonly string[], parser: Parser): boolean {
    const reached = new Set(identities);
    let isLoaded = true;
    for (const path of reached) {
      if (this.complete.has(path)) continue;
      const source = this.load(path);
      isLoaded &&= source !== undefined;
      for (const { path: written, angled } of source?.fileWith(parser)?.includes ?? []) {
        const target = this.targetOf(path, written, angled);
        if (target !== undefined) reached.add(target);
      }
    }
    if (isLoaded) for (const path of reached) this.complete.add(path);
    return isLoaded;
  }

  private includesHold(path: string, includes: Iterable<IncludeLookup>): boolean {
    for (const { written, angled, target } of includes) {
      if (this.resolver.include(path, written, angled) !== target) return false;
    }
    return true;
  }

  private read(identity: string): Versioned | undefined {
    const { documents } = this.shared;
    const content = this.substitutes.get(identity);
    return content ? { content, version: documents.versionOf(identity) } : documents.read(identity);
  }

  /** Nothing if the snapshot lacks the file. */
  private load(identity: string): Source | undefined {
    const known = this.loaded.get(identity);
    const read = known ? undefined : this.read(identity);
    if (!read) return known;
    const source: Source = new Source(
      identity,
      read.content,
      read.version,
      () => this.drop(source),
      (file) => this.program?.forget(file),
    );
    this.loaded.set(identity, source);
    this.shared.pool.use(source);
    return source;
  }

  /** False if the snapshot lacks the file. */
  private update(identity: string): boolean {
    const source = this.loaded.get(identity);
    const read = source && this.read(identity);
    if (!source || !read) return !source;
    source.version = read.version;
    if (!source.tryUpdate(read.content)) source.drop();
    // A body may hold an `#include`.
    this.complete.clear();
    return true;
  }

  private drop(source: Source): void {
    if (!this.loaded.delete(source.path)) return;
    this.shared.pool.remove(source);
    this.complete.clear();
    source.unparse();
    if (source.content.fault === undefined) return;
    // The semantic layer never saw this unreadable file, so it cannot invalidate the files that include it.
    for (const other of [...this.loaded.values()]) if (other.targets.has(source.path)) other.drop();
  }

  private hostWith(parser: Parser): SourceHost {
    const include = (from: SourceFile, written: string, angled: boolean): SourceFile | undefined => {
      const target = this.targetOf(from.path, written, angled);
      const source = target === undefined ? undefined : this.load(target);
      if (target !== undefined && !source) {
        this.awaited.add(target);
        this.misread.add(from);
      }
      return source?.fileWith(parser);
    };
    return { include, project: () => this.projectSource(parser) };
  }

  private targetOf(from: string, written: string, angled: boolean): string | undefined {
    const source = this.loaded.get(from);
    const key = keyOf(written, angled);
    const known = source?.includes.get(key);
    if (known) return known.target;
    const target = this.resolver.include(from, written, angled);
    source?.noteInclude(key, { written, angled, target });
    return target;
  }
}

function keyOf(written: string, angled: boolean): string {
  return (angled ? "<" : '"') + written;
}
