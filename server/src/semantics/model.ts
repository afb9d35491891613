import type { ProjectIndex } from "../index/model";
import type { Algorithm, ContainerModel, Intrinsic, Library, MacroModel, Method } from "../library/model";
import type { MacroLookup, Notice, SourceFile } from "../syntax/sourceFile";
import type {
  Call,
  Capture,
  ClassDeclaration,
  Expression,
  FunctionBody,
  FunctionDeclaration,
  Identifier,
  Lambda,
  Member,
  RangeFor,
  TypeSyntax,
  Variable,
} from "../syntax/tree";

export interface ContainerType {
  kind: "container";
  isConst?: boolean;
  model: ContainerModel;
  /** For a map, the mapped type. */
  element: Type;
  key: Type | undefined;
  fixedSize: number | undefined;
  inlineCapacity: number | undefined;
  /** The user's class, where this is a class that derives from a container. */
  derived: ClassType | undefined;
}

export interface ClassType {
  kind: "class";
  name: string;
  declaration: ClassDeclaration;
}

/** A reference is not a type here: variables and functions say whether they are or return one. */
export type Type = { isConst?: boolean } & (
  | { kind: "unknown" }
  | { kind: "void" | "bool" | "float" }
  /** Also characters and enums. `bits` is the width on a 64-bit target; `enumeration` is the enum's name. */
  | { kind: "integer"; unsigned: boolean; bits?: number; enumeration?: string }
  | ContainerType
  | { kind: "iterator"; container: ContainerType; reverse: boolean }
  | { kind: "pointer"; target: Type; owner: "unique" | "shared" | undefined }
  | { kind: "optional"; value: Type }
  /** A pair's parts are its fields `first` and `second`. */
  | { kind: "tuple"; parts: Type[]; isPair: boolean }
  | ClassType
  | { kind: "lambda"; lambda: Lambda }
);

/** One object for each declaration, so identity tells variables apart. */
export interface VariableSymbol {
  name: string;
  /** A static local and a static field are `global`. A `binding` is one name of a structured binding. */
  storage: "local" | "parameter" | "binding" | "field" | "global";
  /** As declared, with `auto` resolved. For a field of a class template, prefer `typeOf` the expression. */
  type: Type;
  isReference: boolean;
  declaration: Variable | Capture | undefined;
  /** The value of an enumerator or of an integer constant. */
  constant: number | undefined;
}

export interface FunctionSymbol {
  name: string;
  /** The declaration that was found, which need not be the definition. */
  declaration: FunctionDeclaration;
  file: SourceFile;
  /** Has a `this`. */
  isMethod: boolean;
  isConst: boolean;
  isVirtual: boolean;
  isNoReturn: boolean;
  /** `writable`: a reference or pointer to something that is not const. */
  parameters: { type: Type; isReference: boolean; writable: boolean }[];
  returnsReference: boolean;
  /** The class that declares it. */
  owner: ClassType | undefined;
  /** The body, if the caller's file or one of its includes has it. `Project.definitionOf` looks further. */
  definition(): FunctionDefinition | undefined;
}

/** One object for each body, for as long as its file's declarations stand. */
export interface FunctionDefinition {
  declaration: FunctionDeclaration;
  file: SourceFile;
  /** Those that its body is expanded with. */
  macros: MacroLookup;
  /** Parses and resolves the body. The same object until the body, or a declaration that it can see, changes. */
  bind(): BoundFunction;
}

export type Callee =
  /** `receiver` is missing for an implicit `this`. With `arrow` it is a pointer or an iterator to the container. */
  | {
      kind: "containerMethod";
      name: string;
      container: ContainerType;
      /** Missing where the tables lack the method. */
      method: Method | undefined;
      receiver: Expression | undefined;
      arrow: boolean;
      /** Without the receiver, also for `std::begin(c)` and `std::erase_if(c, f)`. */
      arguments: Expression[];
    }
  | { kind: "algorithm"; algorithm: Algorithm }
  | { kind: "intrinsic"; intrinsic: Intrinsic }
  | { kind: "macro"; macro: MacroModel }
  /** A method of an iterator, smart pointer or optional: `base`, `key`, `value`, `get`, `reset`. */
  | { kind: "wrapperMethod"; name: string; receiver: Expression }
  /** The user's function. For `object(x)` it is `operator()`, and the receiver is the object. */
  | { kind: "function"; symbol: FunctionSymbol; receiver: Expression | undefined; arrow: boolean }
  | { kind: "lambda"; lambda: Lambda }
  /** `T(a, b)`: the call's type is `T`. */
  | { kind: "construct" }
  /** `mayUseThis`: an unqualified name in a method, which an unseen base class may supply. */
  | { kind: "unknown"; mayUseThis: boolean };

/** A body with its names resolved, the bodies of its lambdas too. Answers are memoised and never throw. */
export interface BoundFunction {
  definition: FunctionDefinition;
  body: FunctionBody;
  library: Library;
  /** The type of `*this`, const in a const method. */
  thisType: Type | undefined;
  returnType: Type;
  returnsReference: boolean;
  /** The `x.f` of each call `x.f(…)` in the block. */
  calledMembers: readonly Member[];
  typeOf(expression: Expression): Type;
  /** What a name or a member access refers to. A name that is a `field` has an implicit `this`. */
  variableOf(expression: Expression): VariableSymbol | undefined;
  /** The variable that a declaration, parameter, init-capture or structured binding's name introduces. */
  declared(node: Variable | Capture | Identifier): VariableSymbol;
  /** Whether a type that is written in the body is a reference, also through an alias. */
  isReferenceType(type: TypeSyntax | undefined): boolean;
  calleeOf(call: Call): Callee;
  /** The user's `operator[]`, where the object of a subscript is a class that has one. */
  subscriptOperator(expression: Expression): FunctionSymbol | undefined;
  /** The user's method that a call of this name on such an object runs: also `operator+=`, or `~` for the destructor. With no `args`, the only one of that name. */
  methodOf(object: Type, name: string, args: readonly Expression[] | undefined): FunctionSymbol | undefined;
  /** A field of `*this`. */
  ownField(name: string): VariableSymbol | undefined;
  constructorOf(type: Type, args: readonly Expression[]): FunctionSymbol | undefined;
  /** The user's function that `f` or `&Widget::f` names, where only one has that name. */
  functionNamedBy(expression: Expression): FunctionSymbol | undefined;
  /** For a range-`for` over a user's class, its `begin` and `end`. */
  rangeFunctions(loop: RangeFor): { begin: FunctionSymbol; end: FunctionSymbol } | undefined;
  /** The non-static fields of a class or the parts of a pair or tuple (`first`, `second`; `0`, `1`…), in order. */
  fieldsOf(type: Type): { name: string; type: Type; isReference: boolean }[];
}

/** The functions and classes of all the project's files. With no index, it has those that one file sees. */
export interface Project {
  /** Where two files define the function, the one nearest to its declaration. Nothing where none is nearest. */
  definitionOf(symbol: FunctionSymbol): FunctionDefinition | undefined;
  /** The methods that override a virtual one, in the classes that derive from `type`. */
  overridersOf(symbol: FunctionSymbol, type: ClassType): readonly FunctionSymbol[];
  bodiesMentioning(word: string): readonly FunctionDefinition[];
  /** How many there are. It reads no file. */
  countMentions(word: string): number;
  /** Never more than the calls from a function of that name to code that mentions one of the words. */
  callDistance(name: string, words: readonly string[]): number;
}

/** A file with all that it includes. */
export interface Unit {
  file: SourceFile;
  library: Library;
  /** The bodies in this file, in order. */
  functions: readonly FunctionDefinition[];
  /** It remembers its answers, so use it for one check only. */
  project: Project;
  /** Never false for a word in a file that it includes. */
  mayBeInHeaders(word: string): boolean;
  /** What was left out of the file's includes. Spans are in `file`. */
  notices?: readonly Notice[];
}

/** The rest of a project. The check in progress comes to depend on each answer, and on each file that it asks for. */
export interface ProjectSource {
  index: ProjectIndex;
  /** For a path that the index has given. Nothing if the file cannot be read. */
  file(path: string): SourceFile | undefined;
}

/** How the semantic layer reaches other files. It does no I/O of its own. */
export interface SourceHost {
  /** The file that an `#include` names. Nothing for a system header, or one that cannot be found or read. */
  include(from: SourceFile, path: string, angled: boolean): SourceFile | undefined;
  /** Nothing while there is no index. */
  project?(): ProjectSource | undefined;
}
