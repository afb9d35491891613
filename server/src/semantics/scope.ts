/**
 * The contracts within this folder, whose layers each import only those before them: `types`, `scopes`, `calls`,
 * `expressions`, `bodies`, `files`.
 */
import type { Library } from "../library/model";
import type { MacroLookup, SourceFile } from "../syntax/sourceFile";
import type {
  AliasDeclaration,
  Block,
  Call,
  ClassDeclaration,
  Declaration,
  EnumDeclaration,
  Expression,
  FunctionBody,
  FunctionDeclaration,
  Lambda,
  Member,
  NamePart,
  QualifiedName,
  TypeSyntax,
} from "../syntax/tree";
import type { DeclarationIndex, MemberTables, Site } from "./declarationIndex";
import type {
  BoundFunction,
  Callee,
  ContainerType,
  FunctionDefinition,
  FunctionSymbol,
  Type,
  VariableSymbol,
} from "./model";

/** A declaration with the scope that it stands in. */
export interface Scoped<D extends Declaration = Declaration> {
  declaration: D;
  scope: Scope;
}

export type Overload = Scoped<FunctionDeclaration>;

/** A name that its own file could not resolve. A file that includes more may. */
export interface UnseenName {
  name: QualifiedName;
  scope: Scope;
}

/** A type as a declaration spells it. */
export interface DeclaredType {
  type: Type;
  isReference: boolean;
}

export interface ResolvedCall {
  callee: Callee;
  /** Most results are never asked for, and resolving one may parse a header. */
  result(): DeclaredType;
}

/** What a name stands for. */
export type Meaning =
  | { kind: "namespace"; path: string }
  | ({ kind: "type"; enumeration?: Scoped<EnumDeclaration> } & DeclaredType)
  /** A class or alias, before any template arguments are applied. Within a class, its bare name means `self`. */
  | ({ kind: "template"; self?: ClassMembers } & Scoped<ClassDeclaration | AliasDeclaration>)
  /** `generic` stands for the variable in every instance of its class template. */
  | { kind: "variable"; symbol: VariableSymbol; generic?: VariableSymbol }
  | { kind: "functions"; overloads: readonly Scoped<FunctionDeclaration>[] }
  /** A method that a class inherits from a container. */
  | { kind: "containerMethod"; container: ContainerType }
  /** A container, wrapper or function of the library's tables. `isImported`: a using-declaration names it. */
  | { kind: "library"; name: string; isImported?: true }
  /** Declared nowhere in sight. It may yet be a namespace of the library, under any of these qualified names. */
  | { kind: "unseen"; paths: readonly string[] };

/** Before `::` and where a type is expected, variables and functions do not hide types. */
export type Wanted = "type" | "any";

/**
 * The places where C++ makes a lower layer depend on a higher one: a type is spelt with names, and `auto` or `decltype`
 * takes the type of an expression, or of what a body returns. `resolver.ts` implements it, and every scope carries it.
 */
export interface Resolver {
  /** What a name means. A template stays a template, as `using std::vector;` needs. */
  findName(name: QualifiedName, scope: Scope, wanted: Wanted): Meaning;
  /** The same with template arguments applied. `lookupFrom` starts the search elsewhere; the arguments belong to `scope`. */
  resolveName(name: QualifiedName, scope: Scope, wanted: Wanted, lookupFrom?: Scope): Meaning;
  /** `owner::part`. */
  resolveMember(owner: Meaning, part: NamePart, scope: Scope, wanted: Wanted): Meaning;
  /** The scope that a definition such as `struct A::B {…}` belongs to. Nothing where `A` is out of sight. */
  qualifierScope(name: QualifiedName, scope: Scope): Scope | undefined;
  /** A new typer for a scope, which keeps it: see `Scope.expressions`. */
  expressionsIn(scope: Scope): Expressions;
  /** What a function declared `auto` returns. `instance` binds its template parameters. */
  deduceResult(overload: Overload, instance: Scope): DeclaredType;
}

export abstract class Scope {
  private cachedExpressions: Expressions | undefined;
  private cachedMeanings: Map<Declaration | string, Meaning> | undefined;
  private cachedClasses: Map<ClassDeclaration, ClassMembers> | undefined;
  private cachedParameterTypes: Map<FunctionDeclaration, readonly DeclaredType[]> | undefined;
  private cachedResultTypes: Map<FunctionDeclaration, DeclaredType> | undefined;

  constructor(
    readonly view: FileView,
    readonly parent: Scope | undefined,
    /** The qualified name of the nearest namespace or class. */
    readonly path: string,
  ) {}

  get library(): Library {
    return this.view.library;
  }

  get resolver(): Resolver {
    return this.view.resolver;
  }

  get expressions(): Expressions {
    return (this.cachedExpressions ??= this.resolver.expressionsIn(this));
  }

  /** This scope, if it is a function's body. The scope of an initializer or a default argument is not. */
  get asBody(): FunctionScope | undefined {
    return undefined;
  }

  /** What the declarations that stand here have been resolved to. */
  get meanings(): Map<Declaration | string, Meaning> {
    return (this.cachedMeanings ??= new Map());
  }

  get classes(): Map<ClassDeclaration, ClassMembers> {
    return (this.cachedClasses ??= new Map());
  }

  get parameterTypes(): Map<FunctionDeclaration, readonly DeclaredType[]> {
    return (this.cachedParameterTypes ??= new Map());
  }

  get resultTypes(): Map<FunctionDeclaration, DeclaredType> {
    return (this.cachedResultTypes ??= new Map());
  }

  /** The class that `this` would point to. */
  get enclosingClass(): ClassMembers | undefined {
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

export interface NamespaceMembers extends Scope {
  /** Leaves out what `using namespace` brings in. */
  findOwn(name: string, wanted: Wanted): Meaning | undefined;
}

/** The scope of a class, or of one instance of a class template. */
export interface ClassMembers extends Scope {
  readonly name: string;
  readonly declaration: ClassDeclaration;
  /** Binds the template's parameters. */
  readonly outer: Scope;
  /** A container type, if the class derives from one. */
  readonly type: Type;
  /** This class, then the bases that are in sight, nearest first. */
  readonly hierarchy: readonly ClassMembers[];
  readonly hasUnseenBase: boolean;
  bases(): readonly Type[];
  /** Leaves out the bases. */
  findOwn(name: string, wanted: Wanted): Meaning | undefined;
  /** The members of that name that the class itself declares. */
  declarationsNamed(name: string): readonly Declaration[];
}

/** The scope of a function's body, with its blocks and lambdas. */
export interface FunctionScope extends Scope {
  readonly thisType: Type | undefined;
  /** Whether a name that is declared nowhere in sight may be a member. */
  readonly mayHaveUnseenMembers: boolean;
  readonly inference: UseInference;
  owns(lambda: Lambda): boolean;
  /** What this function, or a lambda in it, returns. */
  resultOf(block: Block, written: TypeSyntax | undefined): DeclaredType;
}

/** Makes an unknown type "some container" where a body uses the object as one. Any other type comes back as it is. */
export interface UseInference {
  refine(expression: Expression, type: Type): Type;
  refineLocal(symbol: VariableSymbol, type: Type): Type;
}

/** The types, meanings and values of the expressions in one scope. */
export interface Expressions {
  readonly scope: Scope;
  readonly thisType: Type | undefined;
  typeOf(expression: Expression): Type;
  /** As `decltype` sees it. */
  declaredTypeOf(expression: Expression): DeclaredType;
  /** The value of an integer constant expression, where it is exact. */
  constantOf(expression: Expression): number | undefined;
  meaningOf(name: QualifiedName): Meaning;
  variableOf(expression: Expression): VariableSymbol | undefined;
  callOf(call: Call): ResolvedCall;
  /** The object whose member is named: for `p->m`, what `p` points to. */
  ownerOf(member: Member): Type;
}

/** One file, as lookups see it. */
export interface IndexedFile {
  readonly file: SourceFile;
  /** Parses the file's declarations on first use. */
  readonly index: DeclarationIndex;
  readonly memberTables: MemberTables;
  readonly view: FileView;
  /** Answers without a parse, and is never false for a name in `index`. */
  mayDeclare(name: string): boolean;
  /** Answers without a parse, and is never false if `index` has a `using namespace`. */
  readonly mayHaveDirectives: boolean;
  /** Drops what an edit since the last call has made stale. */
  noticeEdits(): void;
  /** `writtenIn` is for a method of a local class, which `index` leaves out. */
  definitionOf(declaration: FunctionDeclaration, writtenIn: Scope): FunctionDefinition;
}

/** A file with its transitive includes, and all that has been resolved in it. It is dropped when one of them changes. */
export interface FileView {
  readonly record: IndexedFile;
  readonly library: Library;
  readonly resolver: Resolver;
  /** The file itself, then its includes, nearest first. */
  readonly files: readonly IndexedFile[];
  readonly macros: MacroLookup;
  readonly bound: WeakMap<FunctionDeclaration, BoundFunction>;
  /** What the names that headers could not resolve mean here. */
  readonly completed: WeakMap<UnseenName, Type>;
  /** The bodies in this file that callers have deduced a return type from. */
  readonly deducedFrom: Map<FunctionDeclaration, FunctionBody>;
  /** The functions that this file calls. Where each is defined depends on what this file sees. */
  readonly callees: WeakMap<Scope, Map<FunctionDeclaration, FunctionSymbol>>;
  /** Stand-ins for the variables that this file uses and whose declarations are out of sight. */
  readonly undeclared: Record<"field" | "global", Map<string, VariableSymbol>>;
  bodyOf(declaration: FunctionDeclaration): FunctionBody;
  /** The files in sight that may declare the name. */
  filesMentioning(name: string): readonly IndexedFile[];
  /** The node that stands for a class or function of the tables. */
  tableDeclaration(qualifiedName: string): ClassDeclaration | FunctionDeclaration | undefined;
  /** By qualified name; the global one is `""`. */
  namespace(path: string): NamespaceMembers;
  scopeAt(site: Site): Scope;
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
