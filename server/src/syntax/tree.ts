/**
 * Our own syntax tree. Offsets are UTF-16 code units into the file's original text.
 * They are mutable because an edit elsewhere in the file shifts kept nodes in place: hold nodes, never copies of offsets.
 */
export interface Span {
  start: number;
  end: number;
}

export interface Node extends Span {
  /** Set when some of the node's own tokens come from a macro's replacement. Its span is then the whole invocation. */
  fromMacro?: true;
}

// Names and types

export interface NamePart {
  /** An identifier, `~Name`, or an operator without spaces, such as `operator[]`. */
  name: string;
  templateArguments?: TemplateArgument[];
}

export interface QualifiedName extends Node {
  /** Never empty. */
  parts: NamePart[];
  /** Written with a leading `::`. */
  global: boolean;
}

/** A lone name is given as a type, since the grammar cannot tell `N` from `T`. */
export type TemplateArgument = TypeSyntax | Expression;

/** A type with its declarator folded in: each variable of `int *a, &b` has its own. */
export type TypeSyntax = Node & { isConst?: true } & (
    | { kind: "namedType"; name: QualifiedName }
    /** Words joined by one space: `unsigned long`, `bool`, `void`. `size_t` and the like are named types. */
    | { kind: "builtinType"; name: string }
    | { kind: "autoType" }
    /** No operand: `decltype(auto)`. `members` is the tail of `decltype(x)::iterator`. */
    | { kind: "decltype"; operand: Expression | undefined; members: NamePart[] }
    | { kind: "pointerType"; target: TypeSyntax }
    | { kind: "referenceType"; target: TypeSyntax; rvalue: boolean }
    | { kind: "arrayType"; element: TypeSyntax; length: Expression | undefined }
    | { kind: "opaqueType" }
  );

// Expressions

export interface NameExpression extends Node {
  kind: "name";
  name: QualifiedName;
}

export interface Literal extends Node {
  kind: "literal";
  /** `NULL` counts as `null`. */
  type: "integer" | "float" | "bool" | "char" | "string" | "null";
  /** For an integer, a bool and a plain character. */
  value: number | undefined;
  text: string;
}

export interface This extends Node {
  kind: "this";
}

export interface Member extends Node {
  kind: "member";
  object: Expression;
  arrow: boolean;
  /** The last part only: `x.Base::f` gives `f`. */
  member: NamePart;
}

export interface Call extends Node {
  kind: "call";
  /** `T(x)` with a named type is a call too; name lookup tells them apart. */
  callee: Expression;
  arguments: Expression[];
}

export interface Subscript extends Node {
  kind: "subscript";
  object: Expression;
  index: Expression;
}

export interface Unary extends Node {
  kind: "unary";
  operator: "*" | "&" | "!" | "-" | "+" | "~";
  operand: Expression;
}

export interface Update extends Node {
  kind: "update";
  operator: "++" | "--";
  prefix: boolean;
  operand: Expression;
}

export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | "&" | "|" | "^";

export interface Binary extends Node {
  kind: "binary";
  /** `and`, `or` and `not_eq` are given as their symbols. */
  operator: ComparisonOperator | ArithmeticOperator | "&&" | "||" | "," | "<=>";
  left: Expression;
  right: Expression;
}

export interface Assignment extends Node {
  kind: "assignment";
  operator: "=" | `${ArithmeticOperator}=`;
  target: Expression;
  value: Expression;
}

export interface Conditional extends Node {
  kind: "conditional";
  condition: Expression;
  whenTrue: Expression;
  whenFalse: Expression;
}

/** `(T)x`, `static_cast<T>(x)` and its kin, and `int(x)` with a built-in type. */
export interface Cast extends Node {
  kind: "cast";
  type: TypeSyntax;
  operand: Expression;
}

/** `{a, b}`, or `T{a, b}` with a type. A designated element is given as its value. */
export interface BracedList extends Node {
  kind: "braces";
  type: TypeSyntax | undefined;
  elements: Expression[];
}

export interface New extends Node {
  kind: "new";
  type: TypeSyntax;
  arguments: Expression[];
}

export interface Throw extends Node {
  kind: "throw";
  operand: Expression | undefined;
}

export interface Capture extends Node {
  /** `this` for `this` and `*this`. */
  name: string;
  byReference: boolean;
  initializer: Expression | undefined;
}

export interface Lambda extends Node {
  kind: "lambda";
  defaultCapture: "=" | "&" | undefined;
  captures: Capture[];
  parameters: Variable[];
  returnType: TypeSyntax | undefined;
  body: Block;
}

/** Anything else: `delete`, `co_await`, a fold, a parse error. `sizeof` and its kin have no operands. */
export interface OpaqueExpression extends Node {
  kind: "opaque";
  /** The parts that are evaluated and could be read. */
  operands: Expression[];
  /** A parse error or a limit, so it may do anything to any name in its text. */
  broken: boolean;
}

/** Parentheses leave no node: a child's span leaves its own out, and the parent's span covers them. */
export type Expression =
  | NameExpression
  | Literal
  | This
  | Member
  | Call
  | Subscript
  | Unary
  | Update
  | Binary
  | Assignment
  | Conditional
  | Cast
  | BracedList
  | New
  | Throw
  | Lambda
  | OpaqueExpression;

// Variables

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

// Statements. The span of a simple statement includes its semicolon.

export interface Block extends Node {
  kind: "block";
  statements: Statement[];
}

export interface ExpressionStatement extends Node {
  kind: "expression";
  expression: Expression;
}

/** Variables, and also local aliases, classes and `using`. Never a function: `vector<int> v(n);` is a variable. */
export interface DeclarationStatement extends Node {
  kind: "declarations";
  declarations: Declaration[];
}

export type Condition = Expression | Variable;

export interface If extends Node {
  kind: "if";
  isConstexpr: boolean;
  initializer: Statement | undefined;
  condition: Condition;
  then: Statement;
  else: Statement | undefined;
}

export interface While extends Node {
  kind: "while";
  condition: Condition;
  body: Statement;
}

export interface DoWhile extends Node {
  kind: "do";
  body: Statement;
  condition: Expression;
}

export interface For extends Node {
  kind: "for";
  initializer: Statement | undefined;
  condition: Condition | undefined;
  step: Expression | undefined;
  body: Statement;
}

export interface RangeFor extends Node {
  kind: "rangeFor";
  initializer: Statement | undefined;
  /** An expression where a foreach macro reuses a variable declared before it. */
  variable: Variable | Expression;
  range: Expression;
  body: Statement;
  /** The name of the unexpanded foreach macro that this was written with. */
  macro: string | undefined;
}

export type Loop = While | DoWhile | For | RangeFor;

export interface Switch extends Node {
  kind: "switch";
  initializer: Statement | undefined;
  subject: Condition;
  body: Statement;
}

/** Only the label: the statements under it are its later siblings. No value: `default`. */
export interface CaseLabel extends Node {
  kind: "case";
  value: Expression | undefined;
}

/** Only the label, as for `case`. */
export interface Label extends Node {
  kind: "label";
  name: string;
}

export interface Goto extends Node {
  kind: "goto";
  label: string;
}

export interface Jump extends Node {
  kind: "break" | "continue";
}

/** Also `co_return`. */
export interface Return extends Node {
  kind: "return";
  value: Expression | undefined;
}

export interface Try extends Node {
  kind: "try";
  body: Block;
  handlers: { parameter: Variable | undefined; body: Block }[];
}

/** `#if` around whole statements. Its branches open no scope. */
export interface PreprocessorIf extends Node {
  kind: "preprocessorIf";
  /** Conditions are normalised, so `#ifdef A` and `#if defined(A)` agree. `#ifndef A` is that, negated. `#else` has none. */
  branches: { condition: string | undefined; negated: boolean; statements: Statement[] }[];
}

/** An unexpanded macro that heads a block: `SECTION("x") {…}`. It may run the block any number of times. */
export interface MacroBlock extends Node {
  kind: "macroBlock";
  name: string;
  arguments: Expression[];
  body: Statement;
}

export interface EmptyStatement extends Node {
  kind: "empty";
}

/** A statement that did not parse. It may do anything to any name in its text, and may jump. */
export interface BrokenStatement extends Node {
  kind: "broken";
}

export type Statement =
  | Block
  | ExpressionStatement
  | DeclarationStatement
  | If
  | Loop
  | Switch
  | CaseLabel
  | Label
  | Goto
  | Jump
  | Return
  | Try
  | PreprocessorIf
  | MacroBlock
  | EmptyStatement
  | BrokenStatement;

// Declarations

export interface TemplateParameter {
  name: string;
  default: TemplateArgument | undefined;
}

export interface FunctionDeclaration extends Node {
  kind: "function";
  /** A macro that heads a body at file level, such as `TEST_F(A, b)`, is a function of that name with no parameters. */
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
  /** From the `:` of the member initializers, else the `{`, to the `}`. Parsed on demand: see `SourceFile.bodyOf`. */
  body: Span | undefined;
}

export interface FunctionBody {
  memberInitializers: { name: Identifier; initializer: Initializer }[];
  block: Block;
  /** How many statements and expressions in it are broken. */
  errors: number;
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
