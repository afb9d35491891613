import type { Declaration, Expression, Statement } from "./tree";

export type AnyNode = Statement | Expression | Declaration;

/** In source order. Types are not children, and neither is a function's body: see `SourceFile.bodyOf`. */
export function childrenOf(node: AnyNode): readonly AnyNode[] {
  switch (node.kind) {
    case "member":
      return [node.object];
    case "call":
      return [node.callee, ...node.arguments];
    case "subscript":
      return [node.object, node.index];
    case "unary":
    case "update":
    case "cast":
    case "throw":
      return present(node.operand);
    case "binary":
      return [node.left, node.right];
    case "assignment":
      return [node.target, node.value];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "braces":
      return node.elements;
    case "new":
      return node.arguments;
    case "lambda":
      return [...node.captures.flatMap((capture) => present(capture.initializer)), ...node.parameters, node.body];
    case "opaque":
      return node.operands;
    case "variable":
      return node.initializer?.arguments ?? NONE;
    case "block":
      return node.statements;
    case "expression":
      return [node.expression];
    case "declarations":
      return node.declarations;
    case "if":
      return present(node.initializer, node.condition, node.then, node.else);
    case "while":
      return [node.condition, node.body];
    case "do":
      return [node.body, node.condition];
    case "for":
      return present(node.initializer, node.condition, node.step, node.body);
    case "rangeFor":
      return present(node.initializer, node.variable, node.range, node.body);
    case "switch":
      return present(node.initializer, node.subject, node.body);
    case "case":
    case "return":
      return present(node.value);
    case "try":
      return [node.body, ...node.handlers.flatMap((handler) => present(handler.parameter, handler.body))];
    case "preprocessorIf":
      return node.branches.flatMap((branch) => branch.statements);
    case "macroBlock":
      return [...node.arguments, node.body];
    case "function":
      return node.parameters;
    case "class":
    case "namespace":
      return node.members;
    case "enum":
      return node.enumerators.flatMap((enumerator) => present(enumerator.value));
    case "name":
    case "literal":
    case "this":
    case "label":
    case "goto":
    case "break":
    case "continue":
    case "empty":
    case "broken":
    case "alias":
    case "using":
    case "usingNamespace":
    case "namespaceAlias":
      return NONE;
  }
}

/** Visits parents first, and enters lambdas. Return false from `visit` to skip a node's children. */
export function walk(root: AnyNode, visit: (node: AnyNode) => unknown): void {
  // No recursion: a chain of `else if` is thousands deep.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]!);
  }
}

/**
 * The nodes that hold an offset, outermost first. A node also holds the offset just past its end, unless a sibling
 * starts there.
 */
export function pathTo(root: AnyNode, offset: number): AnyNode[] {
  const path: AnyNode[] = [];
  let node = root.start <= offset && offset <= root.end ? root : undefined;
  while (node) {
    path.push(node);
    node = childAt(node, offset);
  }
  return path;
}

const parentMaps = new WeakMap<AnyNode, Map<AnyNode, AnyNode>>();

export function parentsOf(root: AnyNode): Map<AnyNode, AnyNode> {
  const known = parentMaps.get(root);
  if (known) return known;
  const parents = new Map<AnyNode, AnyNode>();
  walk(root, (parent) => {
    for (const child of childrenOf(parent)) parents.set(child, parent);
  });
  parentMaps.set(root, parents);
  return parents;
}

const NONE: readonly AnyNode[] = [];

function present(...nodes: (AnyNode | undefined)[]): AnyNode[] {
  return nodes.filter((node) => node !== undefined);
}

/** Siblings from one macro share its span, so the one that holds the narrowest node wins. */
function childAt(parent: AnyNode, offset: number): AnyNode | undefined {
  const children = childrenOf(parent);
  const holders = children.filter((child) => child.start <= offset && offset < child.end);
  if (holders.length <= 1) return holders[0] ?? children.find((child) => child.end === offset && child.start < offset);
  const widths = holders.map((holder) => narrowestWidth(holder, offset));
  return holders[widths.indexOf(widths.reduce((a, b) => Math.min(a, b)))];
}

function narrowestWidth(root: AnyNode, offset: number): number {
  let width = Infinity;
  walk(root, (node) => {
    const holds = node.start <= offset && offset < node.end;
    if (holds) width = Math.min(width, node.end - node.start);
    return holds;
  });
  return width;
}
