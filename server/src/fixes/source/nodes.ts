/** Questions about syntax alone. */
import { statementsOf } from "../../rules/shared/nodes";
import { within } from "../../syntax/text";
import type { Expression, Span, Statement } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";

const STATEMENTS = new Set(
  `block expression declarations if while do for rangeFor switch case label goto break continue return try
   preprocessorIf macroBlock empty broken`.split(/\s+/),
);

export function isStatement(node: AnyNode): node is Statement {
  return STATEMENTS.has(node.kind);
}

export function holds(outer: Span, inner: Span): boolean {
  return within(inner, outer);
}

/** The one statement of a body, with or without braces. */
export function onlyStatement(body: Statement | undefined): Statement | undefined {
  const statements = body ? statementsOf(body) : [];
  return statements.length === 1 ? statements[0] : undefined;
}

/** Whether control never reaches the statement after this one. */
export function alwaysJumps(statement: Statement | undefined): boolean {
  switch (statement?.kind) {
    case "break":
    case "continue":
    case "return":
    case "goto":
      return true;
    case "expression":
      return statement.expression.kind === "throw";
    case "block":
      return alwaysJumps(statement.statements.at(-1));
    case "if":
      return alwaysJumps(statement.then) && alwaysJumps(statement.else);
    default:
      return false;
  }
}

/** The operands of a chain of one operator: `a, b, c`. */
export function operandsOf(expression: Expression, operator: "," | "&&" | "||"): Expression[] {
  if (expression.kind !== "binary" || expression.operator !== operator) return [expression];
  return [...operandsOf(expression.left, operator), ...operandsOf(expression.right, operator)];
}

export function integerOf(node: AnyNode | undefined): number | undefined {
  return node?.kind === "literal" && node.type === "integer" ? node.value : undefined;
}

export function isNull(node: Expression): boolean {
  return (node.kind === "literal" && node.type === "null") || integerOf(node) === 0;
}

/** The value of `T x = value`, `T x(value)` or `T x{value}`. */
export function initialValue(node: AnyNode | undefined): Expression | undefined {
  const values = node?.kind === "variable" ? node.initializer?.arguments : undefined;
  return values?.length === 1 ? values[0] : undefined;
}
