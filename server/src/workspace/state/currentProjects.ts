import type { SharedFiles } from "../includes/sources";
import type { Project } from "../project";
import { Projects, type ProjectChoices } from "../projects";

/** Holds the projects under the present folders and settings, and replaces them all when those change. */
export class CurrentProjects {
  private projects: Projects;

  constructor(
    private choices: ProjectChoices,
    private readonly shared: SharedFiles,
  ) {
    this.projects = new Projects(choices, shared);
  }

  /** Do not keep the result across an `await`: `reopen` may replace it. */
  get all(): Projects {
    return this.projects;
  }

  /** Drops every parsed file, and reads every config again. */
  reopen(choices: Partial<ProjectChoices>): void {
    this.choices = { ...this.choices, ...choices };
    this.shared.pool.clear();
    this.projects = new Projects(this.choices, this.shared);
  }

  /** Asks again if the projects were replaced while a config was loading. */
  async of(path: string): Promise<Project> {
    const { projects } = this;
    const project = await projects.of(path);
    return projects === this.projects ? project : this.of(path);
  }
}
