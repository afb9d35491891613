/** One project's files in memory: the semantic layer's host, and the record of which file led to which. */
import type { Library } from "../../library/model";
import type { ProjectSource, SourceHost, Unit } from "../../semantics/model";
import { Program } from "../../semantics/program";
import type { Parser } from "../../syntax/parser";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Content, Documents } from "../files/documents";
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

  /** Brings every file in memory up to date, and returns this one. */
  open(identity: string): Source {
    this.refresh();
    return this.load(identity);
  }

  /** A file that the index has named. */
  consult(identity: string): Source {
    return this.load(identity);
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
    for (const path of reached)
      for (const target of this.load(path).targets) if (this.loaded.has(target)) reached.add(target);
    return [...reached].map((path) => this.load(path));
  }

  /** The files that an analysis of this one, which consulted those, can have reached. They count as used. */
  dependenciesOf(identity: string, consulted: ReadonlySet<string> = new Set()): Set<string> {
    for (const path of consulted) if (path !== identity) this.load(path).isConsulted = true;
    const reached = this.withIncluded([identity, ...consulted]);
    for (const source of reached) this.shared.pool.use(source);
    return new Set(reached.map(({ path }) => path));
  }

  faultOf(from: string, written: string, angled: boolean): Content["fault"] {
    const target = this.loaded.get(from)?.includes.get(keyOf(written, angled))?.target;
    return target === undefined ? undefined : this.loaded.get(target)?.content.fault;
  }

  textChanged(identity: string): void {
    if (this.loaded.has(identity)) this.stale.add(identity);
    if (this.digests.delete(identity)) this.verdicts = new WeakMap();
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
  matches(stamp: Stamp): boolean {
    let verdict = this.verdicts.get(stamp);
    if (verdict === undefined) {
      const { path, includes } = stamp;
      const digest = this.digests.get(path) ?? digestOfContent(this.read(path));
      this.digests.set(path, digest);
      verdict = digest === stamp.digest && this.includesHold(path, includes);
      this.verdicts.set(stamp, verdict);
    }
    return verdict;
  }

  private refresh(): void {
    for (const path of this.stale) this.update(path);
    this.stale.clear();
  }

  private includesHold(path: string, includes: Iterable<IncludeLookup>): boolean {
    for (const { written, angled, target } of includes) {
      if (this.resolver.include(path, written, angled) !== target) return false;
    }
    return true;
  }

  private read(identity: string): Content {
    return this.substitutes.get(identity) ?? this.shared.documents.read(identity);
  }

  private load(identity: string): Source {
    const known = this.loaded.get(identity);
    if (known) return known;
    const { documents, pool } = this.shared;
    const version = documents.versionOf(identity);
    const source: Source = new Source(identity, this.read(identity), version, () => this.drop(source));
    this.loaded.set(identity, source);
    pool.use(source);
    return source;
  }

  private update(identity: string): void {
    const source = this.loaded.get(identity);
    if (!source) return;
    source.version = this.shared.documents.versionOf(identity);
    if (!source.tryUpdate(this.read(identity))) source.drop();
  }

  private drop(source: Source): void {
    if (!this.loaded.delete(source.path)) return;
    this.shared.pool.remove(source);
    if (source.parsed) this.program?.forget(source.parsed);
    if (source.content.fault === undefined) return;
    // The semantic layer never saw this unreadable file, so it cannot invalidate the files that include it.
    for (const other of [...this.loaded.values()]) if (other.targets.has(source.path)) other.drop();
  }

  private hostWith(parser: Parser): SourceHost {
    const include = (from: SourceFile, written: string, angled: boolean): SourceFile | undefined => {
      const target = this.targetOf(from, written, angled);
      return target === undefined ? undefined : this.load(target).fileWith(parser);
    };
    return { include, project: () => this.projectSource(parser) };
  }

  private targetOf(from: SourceFile, written: string, angled: boolean): string | undefined {
    const source = this.load(from.path);
    const key = keyOf(written, angled);
    let lookup = source.includes.get(key);
    if (!lookup)
      source.noteInclude(
        key,
        (lookup = { written, angled, target: this.resolver.include(from.path, written, angled) }),
      );
    return lookup.target;
  }
}

function keyOf(written: string, angled: boolean): string {
  return (angled ? "<" : '"') + written;
}
