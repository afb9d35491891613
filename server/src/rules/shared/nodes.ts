/** Questions about syntax that the rules, the fixes and the explanations share. */
import type { Expression, Loop, Statement } from "../../syntax/tree";
import { type AnyNode, walk } from "../../syntax/walk";

const EXPRESSIONS = new Set(
  `name literal this member call subscript unary update binary assignment conditional cast braces new throw lambda
   opaque`.split(/\s+/),
);

export function isExpression(node: AnyNode): node is Expression {
  return EXPRESSIONS.has(node.kind);
}

export function isLoop(node: AnyNode): node is Loop {
  return node.kind === "for" || node.kind === "rangeFor" || node.kind === "while" || node.kind === "do";
}

/** The root and all below it, lambdas included. */
export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

export function statementsOf(body: Statement): Statement[] {
  return body.kind === "block" ? body.statements : [body];
}
