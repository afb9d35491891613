/** The span of a simple statement includes its semicolon. */
import type { Declaration, Variable } from "./declarations";
import type { Expression } from "./expressions";
import type { Node } from "./node";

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
