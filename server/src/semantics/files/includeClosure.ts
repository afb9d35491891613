import type { Library } from "../../library/model";
import type { Include, MacroLookup } from "../../syntax/sourceFile";
import type { ClassDeclaration, FunctionBody, FunctionDeclaration } from "../../syntax/tree";
import type { Site } from "../declarationIndex";
import { MAX_INCLUDE_DEPTH } from "../limits";
import type { BoundFunction, FunctionSymbol, Type, VariableSymbol } from "../model";
import type { FileView, IndexedFile, Resolver, Scope, UnseenName } from "../scope";
import { classScopeOf } from "../scopes/classScope";
import { NamespaceScope } from "../scopes/namespaceScope";
import type { TableDeclarations } from "../types/libraryDeclarations";
import { macroLookup } from "./macros";

/** What the files of one program share. */
export interface Registry {
  library: Library;
  resolver: Resolver;
  tableDeclarations: TableDeclarations;
  /** Every name that a file in some view defines as a macro, which spares the search for all other names. */
  macroNames: Set<string>;
}

/** A file as a node of the include graph. */
export interface IncludingFile extends IndexedFile {
  readonly includes: readonly { include: Include; record: IncludingFile }[];
}

/** The view of a file that its `#include`s give. */
export class IncludeClosure implements FileView {
  readonly library: Library;
  readonly resolver: Resolver;
  readonly files: readonly IndexedFile[];
  /** The file's own `#include` that leads past the depth limit. */
  readonly tooDeep: Include | undefined;
  readonly macros: MacroLookup;
  readonly bound = new WeakMap<FunctionDeclaration, BoundFunction>();
  readonly completed = new WeakMap<UnseenName, Type>();
  readonly deducedFrom = new Map<FunctionDeclaration, FunctionBody>();
  readonly callees = new WeakMap<Scope, Map<FunctionDeclaration, FunctionSymbol>>();
  readonly undeclared = { field: new Map<string, VariableSymbol>(), global: new Map<string, VariableSymbol>() };
  private readonly namespaces = new Map<string, NamespaceScope>();
  private readonly mentions = new Map<string, IndexedFile[]>();

  constructor(
    readonly record: IncludingFile,
    private readonly registry: Registry,
  ) {
    this.library = registry.library;
    this.resolver = registry.resolver;
    const reached = new Map<IncludingFile, { depth: number; through?: Include }>([[record, { depth: 0 }]]);
    for (const [includer, { depth, through }] of reached) {
      for (const { include, record: header } of includer.includes) {
        if (reached.has(header)) continue;
        if (depth < MAX_INCLUDE_DEPTH) reached.set(header, { depth: depth + 1, through: through ?? include });
        else this.tooDeep ??= through;
      }
    }
    this.files = [...reached.keys()];
    this.macros = macroLookup(this, registry.macroNames);
  }

  bodyOf(declaration: FunctionDeclaration): FunctionBody {
    return this.record.file.bodyOf(declaration, this.macros);
  }

  filesMentioning(name: string): readonly IndexedFile[] {
    let files = this.mentions.get(name);
    if (!files) {
      files = this.files.filter((file) => file.mayDeclare(name));
      this.mentions.set(name, files);
    }
    return files;
  }

  tableDeclaration(qualifiedName: string): ClassDeclaration | FunctionDeclaration | undefined {
    return this.registry.tableDeclarations.get(qualifiedName);
  }

  namespace(path: string): NamespaceScope {
    let scope = this.namespaces.get(path);
    if (!scope) {
      const parent = path === "" ? undefined : this.namespace(path.slice(0, Math.max(path.lastIndexOf("::"), 0)));
      scope = new NamespaceScope(this, parent, path);
      this.namespaces.set(path, scope);
    }
    return scope;
  }

  scopeAt(site: Site): Scope {
    let scope: Scope = this.namespace(site.namespace);
    for (const declaration of site.classes) scope = classScopeOf(declaration, scope);
    return scope;
  }
}
