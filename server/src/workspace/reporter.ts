import type { ResultCache } from "./cache/cache";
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
    const project = await this.projects.of(path);
    const checked = await this.checker.check(path);
    const report = checked.report(options);

    const stamps = this.cache && !this.documents.isOpen(path) && project.sources.stampsOf(checked.dependencies);
    const { consultation } = checked;
    if (stamps)
      this.cache?.store(
        project.cacheKey(path, options),
        report,
        stamps,
        consultation && project.index.stampOf(consultation),
      );
    this.memory.release(this.documents.identityOf(path));
    return report;
  }

  async cachedReport(path: string, options: ReportOptions): Promise<FileReport | undefined> {
    if (!this.cache || this.documents.isOpen(path)) return undefined;
    const project = await this.projects.indexed(path, false);
    return this.cache.recall(project.cacheKey(path, options), {
      file: (stamp) => project.sources.matches(stamp),
      index: (stamp, files) => project.index.matches(stamp, this.documents.identityOf(path), files),
    });
  }
}
