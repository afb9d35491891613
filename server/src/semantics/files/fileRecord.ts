import { CONTINUATION } from "../../syntax/scan/characters";
import type { Include, SourceFile } from "../../syntax/sourceFile";
import type { FunctionDeclaration } from "../../syntax/tree";
import { Definition } from "../bodies/definition";
import { type DeclarationIndex, type IndexedDeclaration, MemberTables, indexDeclarations } from "../declarationIndex";
import type { FunctionDefinition, SourceHost } from "../model";
import type { Scope } from "../scope";
import { IncludeClosure, type IncludingFile, type Registry } from "./includeClosure";
import { WordFilter } from "./wordFilter";

/** After `using` come only blanks before `namespace`, a comment or a `#` line. A false match only costs a parse. */
const MAY_BE_DIRECTIVE = /using[^!-~]*(namespace|[/#])/;
const CONTINUATIONS = new RegExp(CONTINUATION.source, "g");

/** A backslash at the end of a line may split a word. */
function joinLines(text: string): string {
  return text.replace(CONTINUATIONS, "");
}

export interface RecordRegistry extends Registry {
  host: SourceHost;
  recordOf(file: SourceFile): FileRecord;
}

/** What is known of one file. All that depends on other files is in `view`, which is dropped when one of them changes. */
export class FileRecord implements IncludingFile {
  readonly memberTables = new MemberTables();
  /**
   * The shared files to invalidate with this one. A file that is not shared, such as a scratch copy for a fix, polls its
   * dependencies instead, so that a header never keeps it alive. A `WeakRef` would, until the event loop turns.
   */
  private readonly dependents = new Set<FileRecord>();
  /** Each dependency, with its `generation` when this file first read it. */
  private readonly dependencies = new Map<FileRecord, number>();
  /** Whether another file has reached this one through the host, which must then call `Program.forget` for it. */
  private isShared = false;
  private generation = 0;
  private readonly definitions = new Map<FunctionDeclaration, Definition>();
  private checkedText: string;
  private cachedWords: WordFilter | undefined;
  private cachedIndex: DeclarationIndex | undefined;
  private cachedFunctions: FunctionDefinition[] | undefined;
  private cachedHasDirectives: boolean | undefined;
  private cachedIncludes: { include: Include; record: FileRecord }[] | undefined;
  private cachedView: IncludeClosure | undefined;

  constructor(
    readonly file: SourceFile,
    private readonly registry: RecordRegistry,
  ) {
    this.checkedText = file.text;
  }

  mayDeclare(name: string): boolean {
    return (this.cachedWords ??= new WordFilter(joinLines(this.file.text))).mayHold(name);
  }

  get index(): DeclarationIndex {
    return (this.cachedIndex ??= indexDeclarations(this.file.declarations));
  }

  get mayHaveDirectives(): boolean {
    return (this.cachedHasDirectives ??= MAY_BE_DIRECTIVE.test(joinLines(this.file.text)));
  }

  get view(): IncludeClosure {
    return (this.cachedView ??= new IncludeClosure(this, this.registry));
  }

  get includes(): readonly { include: Include; record: FileRecord }[] {
    if (this.cachedIncludes) return this.cachedIncludes;
    for (const name of this.file.macros.keys()) this.registry.macroNames.add(name);
    return (this.cachedIncludes = this.file.includes.flatMap((include) => {
      const file = this.registry.host.include(this.file, include.path, include.angled);
      return file ? [{ include, record: this.dependOn(file) }] : [];
    }));
  }

  /** The functions with a body, in order. */
  get functions(): FunctionDefinition[] {
    return (this.cachedFunctions ??= [...this.index.bodies.values()].map((indexed) => this.indexedDefinition(indexed)));
  }

  definitionOf(declaration: FunctionDeclaration, writtenIn: Scope): FunctionDefinition {
    const indexed = this.index.bodies.get(declaration);
    return indexed ? this.indexedDefinition(indexed) : new Definition(declaration, this, () => writtenIn);
  }

  private indexedDefinition({ declaration, site }: IndexedDeclaration<FunctionDeclaration>): Definition {
    let definition = this.definitions.get(declaration);
    if (!definition) {
      definition = new Definition(declaration, this, () => this.view.scopeAt(site));
      this.definitions.set(declaration, definition);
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
