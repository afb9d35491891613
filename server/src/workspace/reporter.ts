import type { ResultCache, Validator } from "./cache/cache";
import type { Checker } from "./checker";
import type { Documents } from "./files/documents";
import type { ReportOptions } from "./reports/checkedFile";
import type { FileReport } from "./reports/report";
import type { CurrentProjects } from "./state/currentProjects";
import type { SourceMemory } from "./state/sourceMemory";

/** Gives a file's findings as plain data, through the disk cache. An open file bypasses the cache. */
export class Reporter {
  constructor(
    private readonly cache: ResultCache | undefined,
    private readonly checker: Checker,
    private readonly documents: Documents,
    private readonly projects: CurrentProjects,
    private readonly memory: SourceMemory,
  ) {}

  async report(path: string, options: ReportOptions): Promise<FileReport> {
    const cached = await this.cachedReport(path, options);
    if (cached) return cached;
    const { report, store } = await this.checker.use(path, (checked, project) => {
      const report = checked.report(options);
      const stamps = this.cache && !this.documents.isOpen(path) && project.sources.stampsOf(checked.dependencies);
      if (!stamps) return { report };
      const index = checked.consultation && project.index.stampOf(checked.consultation);
      return { report, store: () => this.cache?.store(project.cacheKey(path, options), report, stamps, index) };
    });
    store?.();
    this.memory.release(this.documents.identityOf(path));
    return report;
  }

  async cachedReport(path: string, options: ReportOptions): Promise<FileReport | undefined> {
    const { cache, documents } = this;
    if (!cache || documents.isOpen(path)) return undefined;
    return documents.snapshot.settle(async () => {
      const project = await this.projects.indexed(path, false);
      const { sources, index } = project;
      const validator: Validator = {
        file: (stamp) => sources.matches(stamp, index.indexer?.currentDigestOf(stamp.path)),
        index: (stamp, files) => index.matches(stamp, documents.identityOf(path), files),
      };
      return { run: () => cache.recall(project.cacheKey(path, options), validator) };
    });
  }
}
