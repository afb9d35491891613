/** How the checks of one project reach its index, and how a cached report is tested against it. */
import type { MergedIndex } from "../../index/mergedIndex";
import type { ProjectIndex } from "../../index/model";
import type { ProjectSource } from "../../semantics/model";
import type { Parser } from "../../syntax/parser";
import type { Source, Stamp } from "../includes/source";
import type { Sources } from "../includes/sources";
import { answersHold, type IndexStamp } from "./answers";
import { Consultation } from "./consultation";
import type { Indexer } from "./indexer";
import { IndexViews, type Outsider } from "./indexViews";

export class IndexAccess {
  private current: Consultation | undefined;
  private source: ProjectSource | undefined;
  private cachedViews: IndexViews | undefined;

  constructor(
    readonly indexer: Indexer | undefined,
    private readonly sources: Sources,
  ) {}

  /** The semantic layer may keep this object: it always serves the check in progress. */
  projectSource(parser: Parser): ProjectSource | undefined {
    if (!this.current?.hasIndex()) return undefined;
    const current = (): ProjectIndex => this.current!;
    return (this.source ??= {
      index: {
        filesDefining: (name, owner) => current().filesDefining(name, owner),
        filesDeriving: (base) => current().filesDeriving(base),
        bodiesMentioning: (word) => current().bodiesMentioning(word),
        callDistance: (name, targets) => current().callDistance(name, targets),
      },
      file: (path) => {
        this.current?.files.add(path);
        return this.sources.consult(path, parser);
      },
    });
  }

  updateBuffers(parser: Parser): void {
    // A buffer that is in memory has had its edit applied in place, which spares a parse of its declarations.
    this.indexer?.updateBuffers(
      (path, text) => this.sources.parsedWith(path, text, parser) ?? parser.parse(path, text),
    );
  }

  /** Starts a check of a file whose includes will be resolved before its first question. */
  begin(identity: string, parser: Parser): Consultation {
    let seen: { views: IndexViews; index: MergedIndex } | undefined;
    const view = (): MergedIndex | undefined => {
      const { views } = this;
      if (views && seen?.views !== views) seen = { views, index: views.with(this.outsidersOf(identity, parser)) };
      return views && seen?.index;
    };
    return (this.current = new Consultation(() => this.views !== undefined, view));
  }

  /** Hovers and fixes analyse on demand, after their file's check. */
  resume(consultation: Consultation): void {
    this.current = consultation;
  }

  stampOf({ answers }: Consultation): IndexStamp | undefined {
    if (answers.hadIndex === undefined) return undefined;
    return { fingerprint: answers.hadIndex ? this.indexer?.fingerprint : undefined, answers: answers.record() };
  }

  /** `stamps` are those of the report's files, and match. */
  matches({ fingerprint, answers }: IndexStamp, identity: string, stamps: readonly Stamp[]): boolean {
    const { indexer, views } = this;
    if (!indexer || !views || fingerprint === undefined) return !views && fingerprint === undefined;
    if (fingerprint === indexer.fingerprint) return true;
    const outsiders: Outsider[] = [];
    for (const { path, digest } of withIncluded(identity, stamps)) {
      if (indexer.covers(path)) continue;
      const index = indexer.fileIndexOf(path, digest);
      if (!index) return false;
      outsiders.push({ path, digest, index });
    }
    return answersHold(answers, views.with(outsiders));
  }

  private get views(): IndexViews | undefined {
    const tables = this.indexer?.readyTables;
    if (this.cachedViews?.tables !== tables) this.cachedViews = tables && new IndexViews(tables);
    return this.cachedViews;
  }

  private outsidersOf(identity: string, parser: Parser): Outsider[] {
    const outsiderOf = (source: Source): Outsider | [] => {
      const file = this.indexer?.covers(source.path) === false ? source.fileWith(parser) : undefined;
      if (!file) return [];
      const { path, digest } = source.stamp();
      const index = (source.fileIndex ??= this.indexer?.fileIndexOf(path, digest, () => file));
      return index ? { path, digest, index } : [];
    };
    return this.sources.withIncluded([identity]).flatMap(outsiderOf);
  }
}

function withIncluded(identity: string, stamps: readonly Stamp[]): Stamp[] {
  const byPath = new Map(stamps.map((stamp) => [stamp.path, stamp]));
  const reached = new Set([identity]);
  for (const path of reached)
    for (const { target } of byPath.get(path)?.includes ?? []) if (target !== undefined) reached.add(target);
  return stamps.filter(({ path }) => reached.has(path));
}
