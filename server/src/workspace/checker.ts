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

  /** `use` may analyse more, for a hover or a fix. If that lacks a file, both the check and `use` are run again. */
  use<T>(path: string, use: (checked: CheckedFile, project: Project) => T): Promise<T> {
    return this.settle(path, (project, parser) => {
      const checked = this.results.getOrCheck(path, (remembered) => project.check(path, parser, remembered));
      if (checked.consultation) project.index.resume(checked.consultation);
      const result = use(checked, project);
      this.memory.trim(checked.dependencies);
      return result;
    });
  }

  fix(path: string, options: BulkFixOptions): Promise<FixOutcome> {
    return this.settle(path, (project, parser) => {
      const identity = this.documents.identityOf(path);
      const original = project.check(path, parser);
      try {
        return fixInBulk(original, options, (text) =>
          project.sources.withText(identity, text, () => project.check(path, parser)),
        );
      } finally {
        // The trials have replaced syntax nodes that kept results point to.
        this.results.outdateTexts([identity]);
      }
    });
  }

  private settle<T>(path: string, run: (project: Project, parser: Parser) => T): Promise<T> {
    let isFirstCheck = !this.results.has(path);
    return this.documents.snapshot.settle(async () => {
      const parser = await this.parser();
      const project = await this.projects.indexed(path, isFirstCheck);
      isFirstCheck = false;
      return {
        run: () => {
          project.index.updateBuffers(parser);
          return run(project, parser);
        },
        discard: () => this.results.discard(path),
      };
    });
  }
}
