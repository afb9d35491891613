import { isHeaderPath } from "../files/paths";
import type { SourcePool } from "../includes/sourcePool";
import type { CurrentProjects } from "./currentProjects";
import type { OpenResults } from "./openResults";

/** Decides which parsed files leave the memory. The text of a file that an open file depends on always stays. */
export class SourceMemory {
  constructor(
    private readonly pool: SourcePool,
    private readonly projects: CurrentProjects,
    private readonly results: OpenResults,
  ) {}

  /** Brings the pool back within its capacity, if need be at the cost of the open files that were used longest ago. */
  trim(inUse: ReadonlySet<string>): void {
    if (!this.pool.isOverfull) return;
    const watched = new Set(this.results.allDependencies());
    do this.pool.trim(new Set([...inUse, ...this.results.dependenciesInUse()]), watched);
    while (this.pool.isOverfull && this.results.shelveOldest());
  }

  /** Drops a source file that is done with: its facts take most of the memory. Headers stay for other files. */
  release(identity: string): void {
    if (this.results.readersOf(identity).length === 0 && !isHeaderPath(identity)) this.projects.all.release(identity);
  }
}
