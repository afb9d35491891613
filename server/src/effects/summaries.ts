import type { Graphs } from "../ir/graphs";
import type { BoundFunction, Project } from "../semantics/model";
import { remembered } from "../semantics/remembered";
import type { Reader } from "./reader";
import { type Summary, summarise } from "./summary";

export interface SharedAnswer {
  reader: Reader;
  result: unknown;
}

/** Keeps each body's summary for as long as the body stands, and each project-wide answer for one check. */
export class Summaries {
  private readonly known = new WeakMap<BoundFunction, Summary>();
  private readonly answers = new WeakMap<Project, Map<object, Map<string, SharedAnswer>>>();

  constructor(readonly graphs: Graphs) {}

  of(bound: BoundFunction): Summary {
    return remembered(this.known, bound, () => summarise(bound, this.graphs));
  }

  answersAbout(project: Project, subject: object): Map<string, SharedAnswer> {
    const bySubject = remembered(this.answers, project, () => new Map<object, Map<string, SharedAnswer>>());
    return remembered(bySubject, subject, () => new Map<string, SharedAnswer>());
  }
}
