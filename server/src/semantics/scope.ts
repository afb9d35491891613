import type { Library } from "../library/model";
import type {
  AliasDeclaration,
  ClassDeclaration,
  Declaration,
  EnumDeclaration,
  FunctionDeclaration,
  QualifiedName,
} from "../syntax/tree";
import type { ClassScope } from "./scopes/classScope";
import type { Expressions } from "./expressions/expressions";
import type { FileView } from "./files/includeClosure";
import type { VariableSymbol } from "./model";
import type { Container, DeclaredType } from "./types/types";

/** A declaration with the scope that it stands in. */
export interface Scoped<D extends Declaration = Declaration> {
  declaration: D;
  scope: Scope;
}

/** What a name stands for. */
export type Meaning =
  | { kind: "namespace"; path: string }
  | ({ kind: "type"; enumeration?: Scoped<EnumDeclaration> } & DeclaredType)
  /** A class or alias, before any template arguments are applied. Within a class, its bare name means `self`. */
  | ({ kind: "template"; self?: ClassScope } & Scoped<ClassDeclaration | AliasDeclaration>)
  /** `generic` stands for the variable in every instance of its class template. */
  | { kind: "variable"; symbol: VariableSymbol; generic?: VariableSymbol }
  | { kind: "functions"; overloads: readonly Scoped<FunctionDeclaration>[] }
  /** A method that a class inherits from a container. */
  | { kind: "containerMethod"; container: Container }
  /** A container, wrapper or function of the library's tables. */
  | { kind: "library"; name: string }
  /** Declared nowhere in sight. It may yet be a namespace of the library, under any of these qualified names. */
  | { kind: "unseen"; paths: readonly string[] };

/** Before `::` and where a type is expected, variables and functions do not hide types. */
export type Wanted = "type" | "any";

export abstract class Scope {
  // Only declared: most scopes use none of these, and one initializer shared by every kind of scope is slow.
  /** See `expressionsIn`. */
  declare expressions: Expressions | undefined;
  declare private cachedMeanings: Map<Declaration | string, Meaning> | undefined;
  declare private cachedClasses: Map<ClassDeclaration, ClassScope> | undefined;
  declare private cachedParameterTypes: Map<FunctionDeclaration, readonly DeclaredType[]> | undefined;
  declare private cachedResultTypes: Map<FunctionDeclaration, DeclaredType> | undefined;

  constructor(
    readonly view: FileView,
    readonly parent: Scope | undefined,
    /** The qualified name of the nearest namespace or class. */
    readonly path: string,
  ) {}

  get library(): Library {
    return this.view.library;
  }

  /** What the declarations that stand here have been resolved to. */
  get meanings(): Map<Declaration | string, Meaning> {
    return (this.cachedMeanings ??= new Map());
  }

  get classes(): Map<ClassDeclaration, ClassScope> {
    return (this.cachedClasses ??= new Map());
  }

  get parameterTypes(): Map<FunctionDeclaration, readonly DeclaredType[]> {
    return (this.cachedParameterTypes ??= new Map());
  }

  get resultTypes(): Map<FunctionDeclaration, DeclaredType> {
    return (this.cachedResultTypes ??= new Map());
  }

  /** The class that `this` would point to. */
  get enclosingClass(): ClassScope | undefined {
    return this.parent?.enclosingClass;
  }

  /** The same scope with no template arguments filled in. */
  get generic(): Scope {
    return this;
  }

  /** Looks in this scope alone. */
  abstract find(name: string, wanted: Wanted): Meaning | undefined;

  /** The local declaration that the first part of a name refers to, at the place where it is written. */
  localAt(name: QualifiedName): Meaning | undefined {
    return this.parent?.localAt(name);
  }

  /** The namespaces that `using namespace` opens here. */
  directives(): readonly string[] {
    return [];
  }
}

/** A few names with given meanings: template parameters, or the parameters that a return type mentions. */
export class FixedScope extends Scope {
  constructor(
    parent: Scope,
    private readonly names: ReadonlyMap<string, Meaning>,
  ) {
    super(parent.view, parent, parent.path);
  }

  find(name: string): Meaning | undefined {
    return this.names.get(name);
  }
}

export function namesType(meaning: Meaning): boolean {
  return meaning.kind !== "variable" && meaning.kind !== "functions" && meaning.kind !== "containerMethod";
}

type Search = (name: string, wanted: Wanted) => Meaning | undefined;

/** What names mean in one scope, each searched for once. */
export class FoundNames {
  /** `null` is a name that the scope lacks. */
  private types: Map<string, Meaning | null> | undefined;
  private any: Map<string, Meaning | null> | undefined;

  constructor(private readonly search: Search) {}

  find(name: string, wanted: Wanted): Meaning | undefined {
    const found = wanted === "any" ? (this.any ??= new Map()) : (this.types ??= new Map());
    let meaning = found.get(name);
    if (meaning === undefined) {
      // `using ::name;` must not find itself.
      found.set(name, null);
      found.set(name, (meaning = this.search(name, wanted) ?? null));
    }
    return meaning ?? undefined;
  }
}
