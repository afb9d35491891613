/** Questions about syntax alone. */
import { within } from "../../syntax/text";
import type { Block, Expression, Loop, Span, Statement } from "../../syntax/tree";
import { type AnyNode, walk } from "../../syntax/walk";

const STATEMENTS = new Set(
  `block expression declarations if while do for rangeFor switch case label goto break continue return try
   preprocessorIf macroBlock empty broken`.split(/\s+/),
);
const EXPRESSIONS = new Set(
  `name literal this member call subscript unary update binary assignment conditional cast braces new throw lambda
   opaque`.split(/\s+/),
);

export function isStatement(node: AnyNode): node is Statement {
  return STATEMENTS.has(node.kind);
}

export function isExpression(node: AnyNode): node is Expression {
  return EXPRESSIONS.has(node.kind);
}

export function isLoop(node: AnyNode): node is Loop {
  return node.kind === "for" || node.kind === "rangeFor" || node.kind === "while" || node.kind === "do";
}

export function holds(outer: Span, inner: Span): boolean {
  return within(inner, outer);
}

/** The root and all below it, lambdas included. */
export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

export function statementsOf(body: Statement): Block["statements"] {
  return body.kind === "block" ? body.statements : [body];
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
