import type { Library } from "../../library/model";
import type { Include, MacroLookup } from "../../syntax/sourceFile";
import type { FunctionBody, FunctionDeclaration } from "../../syntax/tree";
import { classScopeOf } from "../scopes/classScope";
import type { Site } from "../scopes/declarationIndex";
import type { FileRecord } from "./fileRecord";
import { MAX_INCLUDE_DEPTH } from "../limits";
import { macroLookup } from "./macros";
import type { BoundFunction, FunctionSymbol, Type, VariableSymbol } from "../model";
import { NamespaceScope } from "../scopes/namespaceScope";
import type { Scope } from "../scope";
import type { UnseenName } from "../types/types";
import { wordHash } from "./wordFilter";

/** A file with its transitive includes, and all that has been resolved in it. */
export class FileView {
  readonly library: Library;
  /** The file itself, then its includes, nearest first. */
  readonly files: readonly FileRecord[];
  /** The file's own `#include` that leads past the depth limit. */
  readonly tooDeep: Include | undefined;
  readonly macros: MacroLookup = macroLookup(this);
  readonly bound = new WeakMap<FunctionDeclaration, BoundFunction>();
  /** What names that headers could not resolve mean here. */
  readonly completed = new WeakMap<UnseenName, Type>();
  /** The bodies in this file that callers have deduced a return type from. */
  readonly deducedFrom = new Map<FunctionDeclaration, FunctionBody>();
  /** The functions that this file calls. Where each is defined depends on what this file sees. */
  readonly callees = new WeakMap<Scope, Map<FunctionDeclaration, FunctionSymbol>>();
  /** Stand-ins for the variables that this file uses and whose declarations are out of sight. */
  readonly undeclared = { field: new Map<string, VariableSymbol>(), global: new Map<string, VariableSymbol>() };
  private readonly namespaces = new Map<string, NamespaceScope>();
  private readonly mentions = new Map<string, FileRecord[]>();
  private readonly companions = new Map<FileRecord, readonly FileRecord[]>();

  constructor(readonly record: FileRecord) {
    this.library = record.registry.library;
    const reached = new Map<FileRecord, { depth: number; through?: Include }>([[record, { depth: 0 }]]);
    for (const [includer, { depth, through }] of reached) {
      for (const { include, record: header } of includer.includes) {
        if (reached.has(header)) continue;
        if (depth < MAX_INCLUDE_DEPTH) reached.set(header, { depth: depth + 1, through: through ?? include });
        else this.tooDeep ??= through;
      }
    }
    this.files = [...reached.keys()];
  }

  bodyOf(declaration: FunctionDeclaration): FunctionBody {
    return this.record.file.bodyOf(declaration, this.macros);
  }

  /** The files in sight that may declare the name. */
  filesMentioning(name: string): readonly FileRecord[] {
    let files = this.mentions.get(name);
    if (!files) {
      const hash = wordHash(name);
      files = this.files.filter((file) => file.words.mayHold(hash));
      this.mentions.set(name, files);
    }
    return files;
  }

  companionsOf(header: FileRecord): readonly FileRecord[] {
    let companions = this.companions.get(header);
    if (!companions) {
      companions = this.record.companionsOf(header);
      this.companions.set(header, companions);
    }
    return companions;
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
