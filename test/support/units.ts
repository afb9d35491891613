import { posix } from "node:path";
import { indexFile } from "../../server/src/index/fileIndex";
import { IndexTables } from "../../server/src/index/indexTables";
import { MergedIndex } from "../../server/src/index/mergedIndex";
import { createLibrary } from "../../server/src/library/library";
import type { LibraryOptions } from "../../server/src/library/model";
import type { ProjectSource, SourceHost, Unit } from "../../server/src/semantics/model";
import { Program } from "../../server/src/semantics/program";
import type { SourceFile } from "../../server/src/syntax/sourceFile";
import { parser } from "./parser";

/** A project held in memory, as texts by path. */
export class MemoryProject implements SourceHost {
  readonly program: Program;
  private readonly parsed = new Map<string, SourceFile>();
  private readonly tables = new IndexTables();
  private source: ProjectSource | undefined;

  constructor(
    private readonly texts: Record<string, string>,
    options?: LibraryOptions,
  ) {
    this.program = new Program(this, createLibrary(options));
  }

  include(from: SourceFile, path: string) {
    return this.file(posix.join(posix.dirname(from.path), path)) ?? this.file(path);
  }

  project() {
    if (!this.source) {
      for (const path of Object.keys(this.texts)) this.index(path);
      this.source = { index: new MergedIndex([this.tables]), file: (path) => this.file(path) };
    }
    return this.source;
  }

  unit(path: string): Unit {
    const file = this.file(path);
    if (!file) throw new Error(`The project has no file ${path}`);
    return this.program.unit(file);
  }

  /** As an editor would: in place where the change lies within one body. */
  edit(path: string, text: string) {
    this.texts[path] = text;
    if (this.source) this.index(path);
    const file = this.parsed.get(path);
    if (!file || file.tryUpdate(text)) return;
    this.program.forget(file);
    this.parsed.delete(path);
  }

  /** The paths that have been asked for and found. */
  get opened() {
    return [...this.parsed.keys()];
  }

  private index(path: string) {
    this.tables.set(path, indexFile(parser.parse(path, this.texts[path]!)));
  }

  private file(path: string) {
    if (!this.parsed.has(path) && Object.hasOwn(this.texts, path)) {
      this.parsed.set(path, parser.parse(path, this.texts[path]!));
    }
    return this.parsed.get(path);
  }
}

/** The unit of `main.cpp`, which holds `text` and may include the other files. */
export function unitOf(text: string, otherFiles: Record<string, string> = {}): Unit {
  return new MemoryProject({ ...otherFiles, "main.cpp": text }).unit("main.cpp");
}
