import type { Expression } from "./expressions";
import type { Node, Span } from "./node";
import type { Block, Statement } from "./statements";
import type { QualifiedName, TemplateArgument, TypeSyntax } from "./types";

export interface Identifier extends Node {
  name: string;
}

export interface Initializer extends Node {
  /** `= {a, b}` is `equals` with one braced argument. */
  style: "equals" | "parentheses" | "braces";
  arguments: Expression[];
}

/** A local, parameter, field or global. A parameter's default argument is its initializer. */
export interface Variable extends Node {
  kind: "variable";
  /** Missing for an unnamed parameter and for a structured binding. */
  name: Identifier | undefined;
  bindings: Identifier[] | undefined;
  /** `constexpr` counts as const. */
  type: TypeSyntax;
  initializer: Initializer | undefined;
  isStatic: boolean;
  isMutable: boolean;
}

export interface TemplateParameter {
  name: string;
  default: TemplateArgument | undefined;
}

export interface FunctionDeclaration extends Node {
  kind: "function";
  /** A macro that heads a body at file level, such as `TEST_F(A, b)`, is a function of that name. */
  name: QualifiedName;
  /** The arguments of such a macro, as text: the first may name a fixture class. */
  macroArguments: string[] | undefined;
  /** Those of every `template<…>` before it. */
  templateParameters: TemplateParameter[];
  /** Missing for constructors and destructors. A trailing return type stands here. */
  returnType: TypeSyntax | undefined;
  parameters: Variable[];
  isVariadic: boolean;
  isConst: boolean;
  isStatic: boolean;
  /** `virtual` or `override`, and not `final`. */
  isVirtual: boolean;
  /** By attribute, or by a macro in front of it that spells or expands to one. */
  isNoReturn: boolean;
  /** It stands under Qt's `signals:`. */
  isSignal?: true;
  /** From the `:` of the member initializers, else the `{`, to the `}`. Parsed on demand: see `SourceFile.bodyOf`. */
  body: Span | undefined;
}

export interface FunctionBody {
  memberInitializers: { name: Identifier; initializer: Initializer }[];
  block: Block;
  /** How many statements and expressions in it are broken. */
  errors: number;
  /** Every word in it, and in the macros that it expands, once. */
  words: readonly string[];
  /** The parent of each node under `block`. Built on first use. */
  readonly parents: ReadonlyMap<AnyNode, AnyNode>;
}

export interface ClassDeclaration extends Node {
  kind: "class";
  /** Missing for an anonymous class. A forward declaration gives no node. */
  name: QualifiedName | undefined;
  templateParameters: TemplateParameter[];
  bases: TypeSyntax[];
  members: Declaration[];
}

export interface EnumDeclaration extends Node {
  kind: "enum";
  name: string | undefined;
  isScoped: boolean;
  enumerators: { name: string; value: Expression | undefined }[];
}

export interface NamespaceDeclaration extends Node {
  kind: "namespace";
  /** Empty for anonymous and inline namespaces and `extern "C"`, whose members belong to the scope around them. */
  path: string[];
  isAnonymous: boolean;
  members: Declaration[];
}

/** `typedef` and `using X = …`. */
export interface AliasDeclaration extends Node {
  kind: "alias";
  name: string;
  templateParameters: TemplateParameter[];
  type: TypeSyntax;
}

export interface UsingDeclaration extends Node {
  /** `using a::b;` and `using namespace a;`. */
  kind: "using" | "usingNamespace";
  name: QualifiedName;
}

export interface NamespaceAlias extends Node {
  kind: "namespaceAlias";
  name: string;
  target: QualifiedName;
}

export type Declaration =
  | Variable
  | FunctionDeclaration
  | ClassDeclaration
  | EnumDeclaration
  | NamespaceDeclaration
  | AliasDeclaration
  | UsingDeclaration
  | NamespaceAlias;

export type AnyNode = Statement | Expression | Declaration;
