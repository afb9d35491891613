import type { Parser } from "../syntax/parser";
import { fixInBulk, type BulkFixOptions, type FixOutcome } from "./fixing/bulkFix";
import type { Documents } from "./files/documents";
import type { Project } from "./project";
import type { CheckedFile } from "./reports/checkedFile";
import type { CurrentProjects } from "./state/currentProjects";
import type { OpenResults } from "./state/openResults";
import type { SourceMemory } from "./state/sourceMemory";

/** Runs the analysis on a file, in its project. */
export class Checker {
  constructor(
    private readonly parser: () => Promise<Parser>,
    private readonly documents: Documents,
    private readonly projects: CurrentProjects,
    private readonly results: OpenResults,
    private readonly memory: SourceMemory,
  ) {}

  async check(path: string): Promise<CheckedFile> {
    const { project, parser } = await this.prepare(path);
    project.index.updateBuffers(parser);
    const checked = this.results.getOrCheck(path, (remembered) => project.check(path, parser, remembered));
    if (checked.consultation) project.index.resume(checked.consultation);
    this.memory.trim(checked.dependencies);
    return checked;
  }

  async fix(path: string, options: BulkFixOptions): Promise<FixOutcome> {
    const { project, parser } = await this.prepare(path);
    project.index.updateBuffers(parser);
    const identity = this.documents.identityOf(path);
    const outcome = fixInBulk(project.check(path, parser), options, (text) =>
      project.sources.withText(identity, text, () => project.check(path, parser)),
    );
    // The trials have replaced syntax nodes that kept results point to.
    this.results.outdateTexts([identity]);
    return outcome;
  }

  private async prepare(path: string): Promise<{ project: Project; parser: Parser }> {
    const parser = await this.parser();
    return { parser, project: await this.projects.indexed(path, !this.results.has(path)) };
  }
}
