import type { SharedFiles } from "../includes/sources";
import type { Indexers } from "../indexing/indexers";
import type { Project } from "../project";
import { Projects, type ProjectChoices } from "../projects";

/** Holds the projects under the present folders and settings, and replaces them all when those change. */
export class CurrentProjects {
  private projects: Projects;

  constructor(
    private choices: ProjectChoices,
    private readonly shared: SharedFiles,
    private readonly indexers: Indexers,
  ) {
    this.projects = new Projects(choices, shared, indexers);
  }

  /** Do not keep the result across an `await`: `reopen` may replace it. */
  get all(): Projects {
    return this.projects;
  }

  /** Drops every parsed file, and reads every config again. */
  reopen(choices: Partial<ProjectChoices>): void {
    this.choices = { ...this.choices, ...choices };
    this.shared.pool.clear();
    this.indexers.settingsChanged();
    this.projects = new Projects(this.choices, this.shared, this.indexers);
  }

  /** Asks again if the projects were replaced while a config was loading. */
  async of(path: string): Promise<Project> {
    const { projects } = this;
    const project = await projects.of(path);
    return projects === this.projects ? project : this.of(path);
  }

  /** The same, with its index prepared for a check of the file. */
  async indexed(path: string, isFirstCheck: boolean): Promise<Project> {
    const { projects } = this;
    const project = await projects.of(path);
    const { indexer } = project.index;
    if (indexer && !project.excludes(path)) await this.indexers.prepare(indexer, isFirstCheck);
    return projects === this.projects ? project : this.indexed(path, isFirstCheck);
  }
}
