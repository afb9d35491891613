/** Parentheses: where an expression has them, and where new text needs them. */
import type { Binary, Expression, Span } from "../../syntax/tree";
import type { Code } from "./code";

/** Precedence levels. */
export const BINDS = {
  comma: 0,
  assignment: 1,
  or: 2,
  and: 3,
  equality: 7,
  order: 8,
  sum: 11,
  product: 12,
  prefix: 13,
  postfix: 14,
} as const;

const BINARY: Record<Binary["operator"], number> = {
  ",": BINDS.comma,
  "||": BINDS.or,
  "&&": BINDS.and,
  "|": 4,
  "^": 5,
  "&": 6,
  "==": BINDS.equality,
  "!=": BINDS.equality,
  "<": BINDS.order,
  "<=": BINDS.order,
  ">": BINDS.order,
  ">=": BINDS.order,
  "<=>": 9,
  "<<": 10,
  ">>": 10,
  "+": BINDS.sum,
  "-": BINDS.sum,
  "*": BINDS.product,
  "/": BINDS.product,
  "%": BINDS.product,
};

function bindingOf(node: Expression): number {
  switch (node.kind) {
    case "binary":
      return BINARY[node.operator];
    case "assignment":
    case "conditional":
    case "throw":
    case "opaque":
      return BINDS.assignment;
    case "unary":
    case "cast":
    case "new":
      return BINDS.prefix;
    case "update":
      return node.prefix ? BINDS.prefix : BINDS.postfix;
    default:
      return BINDS.postfix;
  }
}

/** The node's text, in parentheses if its precedence is lower than the one given. */
export function operandText(code: Code, node: Expression, needed: number = BINDS.assignment): string {
  return bindingOf(node) < needed ? `(${code.text(node)})` : code.text(node);
}

/** The lowest precedence that a replacement for the node may have without parentheses. */
export function bindingNeededAt(code: Code, node: Expression): number {
  const parent = code.parent(node);
  switch (parent?.kind) {
    case "binary":
      // Compilers warn of `&&` bare within `||`.
      if (parent.operator === "||") return BINDS.and + 1;
      return BINARY[parent.operator] + (parent.right === node && parent.operator !== "&&" ? 1 : 0);
    case "member":
      return BINDS.postfix;
    case "subscript":
      return parent.object === node ? BINDS.postfix : BINDS.assignment;
    case "call":
      return parent.callee === node ? BINDS.postfix : BINDS.assignment;
    case "unary":
    case "cast":
    case "update":
    case "opaque":
      return Math.max(bindingOf(parent), BINDS.prefix);
    case "conditional":
      return parent.condition === node ? BINDS.or : BINDS.assignment;
    case "assignment":
      return parent.target === node ? BINDS.or : BINDS.assignment;
    default:
      return BINDS.assignment;
  }
}

/** With the parentheses that group it, but not those of a call, a cast or a statement. */
export function withParentheses(code: Code, node: Expression): Span {
  const parent = code.parent(node);
  const groups =
    parent?.kind === "call"
      ? parent.callee === node
      : ["binary", "member", "subscript", "unary", "update", "conditional", "assignment"].includes(parent?.kind ?? "");
  let { start, end } = node;
  while (parent && groups) {
    const before = /\(\s*$/.exec(code.bare({ start: parent.start, end: start }));
    const after = /^\s*\)/.exec(code.bare({ start: end, end: parent.end }));
    if (!before || !after) break;
    start -= before[0].length;
    end += after[0].length;
  }
  return { start, end };
}

/** Where the operator between two operands stands. */
export function operatorSpan(code: Code, left: Expression, right: Expression): Span {
  const gap = code.bare({ start: left.end, end: right.start });
  const found = /[^\s()]+/.exec(gap);
  const start = left.end + (found?.index ?? 0);
  return { start, end: start + (found?.[0].length ?? 0) };
}
