import type { Library } from "../../library/model";
import type { Include, SourceFile } from "../../syntax/sourceFile";
import type { FunctionDeclaration } from "../../syntax/tree";
import { type DeclarationIndex, type Entry, indexDeclarations } from "../scopes/declarationIndex";
import { Definition } from "../bodies/definition";
import { FileView } from "./includeClosure";
import type { SourceHost } from "../model";
import { WordFilter } from "./wordFilter";

export interface Registry {
  host: SourceHost;
  library: Library;
  /** Every name that a file in some view defines as a macro, which spares the search for all other names. */
  macroNames: Set<string>;
  recordOf(file: SourceFile): FileRecord;
}

/** What is known of one file. All that depends on other files is in `view`, which is dropped when one of them changes. */
export class FileRecord {
  /**
   * Only shared files are listed here; the others ask whether their dependencies have changed. So a header does not keep
   * alive a scratch copy that included it. A `WeakRef` would, for as long as the event loop does not turn.
   */
  private readonly dependents = new Set<FileRecord>();
  /** Each with the generation that was seen. */
  private readonly dependencies = new Map<FileRecord, number>();
  /** Whether another file has reached this one through the host, which then answers for forgetting it. */
  private isShared = false;
  private generation = 0;
  private readonly definitions = new Map<FunctionDeclaration, Definition>();
  private checkedText: string;
  private cachedWords: WordFilter | undefined;
  private cachedIndex: DeclarationIndex | undefined;
  private cachedHasDirectives: boolean | undefined;
  private cachedIncludes: { include: Include; record: FileRecord }[] | undefined;
  private cachedView: FileView | undefined;

  constructor(
    readonly file: SourceFile,
    readonly registry: Registry,
  ) {
    this.checkedText = file.text;
  }

  get words(): WordFilter {
    return (this.cachedWords ??= new WordFilter(this.file.text));
  }

  get index(): DeclarationIndex {
    return (this.cachedIndex ??= indexDeclarations(this.file.declarations));
  }

  /** Answers without a parse. */
  get mayHaveDirectives(): boolean {
    return (this.cachedHasDirectives ??= /\busing\s+namespace\b/.test(this.file.text));
  }

  get view(): FileView {
    return (this.cachedView ??= new FileView(this));
  }

  get includes(): readonly { include: Include; record: FileRecord }[] {
    if (this.cachedIncludes) return this.cachedIncludes;
    for (const name of this.file.macros.keys()) this.registry.macroNames.add(name);
    return (this.cachedIncludes = this.file.includes.flatMap((include) => {
      const file = this.registry.host.include(this.file, include.path, include.angled);
      return file ? [{ include, record: this.dependOn(file) }] : [];
    }));
  }

  /** The source files that go with a header in sight of this file. They become dependencies of this file alone. */
  companionsOf(header: FileRecord): readonly FileRecord[] {
    return this.registry.host.companions(header.file, this.file).map((file) => this.dependOn(file));
  }

  definitionOf(entry: Entry<FunctionDeclaration>): Definition {
    let definition = this.definitions.get(entry.declaration);
    if (!definition) {
      definition = new Definition(entry.declaration, this, () => this.view.scopeAt(entry.site));
      this.definitions.set(entry.declaration, definition);
    }
    return definition;
  }

  /** An edit within a body changes no declaration, unless a caller has deduced that function's return type from it. */
  noticeEdits(): void {
    this.noticeChangedDependencies();
    if (this.checkedText === this.file.text) return;
    this.checkedText = this.file.text;
    const view = this.cachedView;
    if (view && [...view.deducedFrom].some(([declaration, body]) => view.bodyOf(declaration) !== body))
      this.invalidate();
  }

  /** Drops what was resolved in this file and in every file that saw it. */
  invalidate(): void {
    const stale = new Set<FileRecord>([this]);
    for (const record of stale) {
      for (const dependent of record.dependents) stale.add(dependent);
      record.dependents.clear();
      for (const dependency of record.dependencies.keys()) dependency.dependents.delete(record);
      record.dependencies.clear();
      record.generation++;
      record.cachedIncludes = undefined;
      record.cachedView = undefined;
    }
  }

  private noticeChangedDependencies(): void {
    if (this.isShared) return;
    for (const [dependency, seen] of this.dependencies) if (dependency.generation !== seen) return this.invalidate();
  }

  private dependOn(file: SourceFile): FileRecord {
    const record = this.registry.recordOf(file);
    record.share();
    if (!this.dependencies.has(record)) this.dependencies.set(record, record.generation);
    if (this.isShared) record.dependents.add(this);
    return record;
  }

  private share(): void {
    if (this.isShared) return;
    this.noticeChangedDependencies();
    this.isShared = true;
    for (const dependency of this.dependencies.keys()) dependency.dependents.add(this);
  }
}
