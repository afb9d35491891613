import type { Variable } from "./declarations";
import type { Node } from "./node";
import type { Block } from "./statements";
import type { NamePart, QualifiedName, TypeSyntax } from "./types";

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
  /** It is `delete`, of its one operand. */
  isDelete?: true;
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
