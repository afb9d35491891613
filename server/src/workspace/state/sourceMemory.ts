import { isHeaderPath } from "../files/paths";
import type { SourcePool } from "../includes/sourcePool";
import type { CurrentProjects } from "./currentProjects";
import type { OpenResults } from "./openResults";

/** Decides which parsed files leave the memory. A file that an open file's result depends on always stays. */
export class SourceMemory {
  constructor(
    private readonly pool: SourcePool,
    private readonly projects: CurrentProjects,
    private readonly results: OpenResults,
  ) {}

  /** Brings the pool back within its capacity. */
  trim(inUse: ReadonlySet<string>): void {
    this.pool.trim(() => [...inUse, ...this.results.allDependencies()]);
  }

  /** Drops a source file that is done with: its facts take most of the memory. Headers stay for other files. */
  release(identity: string): void {
    if (this.results.readersOf(identity).length === 0 && !isHeaderPath(identity)) this.projects.all.release(identity);
  }
}
