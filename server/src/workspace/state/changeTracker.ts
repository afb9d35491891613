import { isAbsolute } from "node:path";
import type { Documents } from "../files/documents";
import type { ProjectChoices } from "../projects";
import type { CurrentProjects } from "./currentProjects";
import type { OpenResults } from "./openResults";
import type { SourceMemory } from "./sourceMemory";

/**
 * Works out what a change to a buffer, the disk or the settings invalidates.
 * Each method returns the other open files whose findings may have changed.
 */
export class ChangeTracker {
  constructor(
    private readonly documents: Documents,
    private readonly projects: CurrentProjects,
    private readonly results: OpenResults,
    private readonly memory: SourceMemory,
  ) {}

  configure(choices: Partial<ProjectChoices>): string[] {
    this.documents.snapshot.invalidate();
    this.projects.reopen(choices);
    return this.results.outdateAll();
  }

  setText(path: string, content: string | Uint8Array): string[] {
    // The editor may open a new file before its watcher has told of it.
    const appears = !this.documents.isOpen(path) && !this.projects.all.isMereEdit(this.documents.identityOf(path));
    if (!this.documents.open(path, content)) return [];
    return this.noteChange(path, appears);
  }

  close(path: string): string[] {
    const identity = this.documents.identityOf(path);
    this.documents.close(path);
    this.documents.snapshot.invalidate();
    this.results.forget(path);
    this.memory.release(identity);
    return this.noteChange(identity, !this.projects.all.isMereEdit(identity));
  }

  /** We have replaced the text of a file on disk. */
  fileWritten(path: string): string[] {
    this.documents.snapshot.invalidate();
    return this.noteChange(this.documents.identityOf(path), false);
  }

  filesChanged(paths: readonly string[]): string[] {
    this.documents.snapshot.invalidate();
    const projects = this.projects.all;
    if (paths.some((path) => projects.dependOn(path)) || projects.settingsChanged()) return this.configure({});
    const identities = [...new Set(paths.map((path) => this.documents.identityOf(path)))];
    for (const identity of identities) projects.textChanged(identity);
    // Saving a file must not cost a new search of the whole project.
    return paths.every((path) => projects.isMereEdit(path))
      ? this.results.outdateTexts(paths)
      : this.rescan(identities);
  }

  refresh(): string[] {
    this.documents.snapshot.invalidate();
    return this.projects.all.settingsChanged() ? this.configure({}) : this.rescan([]);
  }

  private noteChange(path: string, appearedOrVanished: boolean): string[] {
    const identity = this.documents.identityOf(path);
    this.projects.all.textChanged(identity);
    const outdated =
      appearedOrVanished && isAbsolute(path) ? this.rescan([identity]) : this.results.outdateTexts([identity]);
    return outdated.filter((open) => open !== path);
  }

  private rescan(knownChanges: readonly string[]): string[] {
    return this.results.outdateFiles([...knownChanges, ...this.projects.all.rescan()]);
  }
}
