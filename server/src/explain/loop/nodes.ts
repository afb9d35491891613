import type { FunctionFacts } from "../../flow/facts";
import type { Loop } from "../../syntax/tree";
import { walk, type AnyNode } from "../../syntax/walk";

export function isLoop(node: AnyNode): node is Loop {
  return node.kind === "for" || node.kind === "rangeFor" || node.kind === "while" || node.kind === "do";
}

export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(root, (node) => {
    nodes.push(node);
    return true;
  });
  return nodes;
}

/** Outer loops come before those in them. */
export function loopsIn(facts: FunctionFacts): Loop[] {
  return nodesIn(facts.function.body.block).filter(isLoop);
}
