import type { AnyNode } from "./tree";

export type { AnyNode };

/** In source order. Types are not children, and neither is a function's body: see `SourceFile.bodyOf`. */
export function childrenOf(node: AnyNode): readonly AnyNode[] {
  const children: AnyNode[] = [];
  stackChildren(node, children);
  return children.reverse();
}

/** Pushes the children, the last one first. */
export function stackChildren(node: AnyNode, stack: AnyNode[]): void {
  switch (node.kind) {
    case "name":
    case "literal":
      return;
    case "member":
      return push(stack, node.object);
    case "call":
      pushAll(stack, node.arguments);
      return push(stack, node.callee);
    case "binary":
      return push(stack, node.left, node.right);
    case "block":
      return pushAll(stack, node.statements);
    case "expression":
      return push(stack, node.expression);
    case "if":
      return push(stack, node.initializer, node.condition, node.then, node.else);
    case "case":
    case "return":
      return push(stack, node.value);
    case "declarations":
      return pushAll(stack, node.declarations);
    case "variable":
      return node.initializer && pushAll(stack, node.initializer.arguments);
    case "unary":
    case "update":
    case "cast":
    case "throw":
      return push(stack, node.operand);
    case "assignment":
      return push(stack, node.target, node.value);
    case "subscript":
      return push(stack, node.object, node.index);
    case "conditional":
      return push(stack, node.condition, node.whenTrue, node.whenFalse);
    case "braces":
      return pushAll(stack, node.elements);
    case "new":
      return pushAll(stack, node.arguments);
    case "lambda":
      push(stack, node.body);
      pushAll(stack, node.parameters);
      return pushAll(
        stack,
        node.captures.flatMap(({ initializer }) => initializer ?? []),
      );
    case "opaque":
      return pushAll(stack, node.operands);
    case "while":
      return push(stack, node.condition, node.body);
    case "do":
      return push(stack, node.body, node.condition);
    case "for":
      return push(stack, node.initializer, node.condition, node.step, node.body);
    case "rangeFor":
      return push(stack, node.initializer, node.variable, node.range, node.body);
    case "switch":
      return push(stack, node.initializer, node.subject, node.body);
    case "try":
      for (const { parameter, body } of node.handlers.toReversed()) push(stack, parameter, body);
      return push(stack, node.body);
    case "preprocessorIf":
      return pushAll(
        stack,
        node.branches.flatMap(({ statements }) => statements),
      );
    case "macroBlock":
      push(stack, node.body);
      return pushAll(stack, node.arguments);
    case "function":
      return pushAll(stack, node.parameters);
    case "class":
    case "namespace":
      return pushAll(stack, node.members);
    case "enum":
      return pushAll(
        stack,
        node.enumerators.flatMap(({ value }) => value ?? []),
      );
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
      return;
  }
}

/** Visits parents first, and enters lambdas. Return false from `visit` to skip a node's children. */
export function walk(root: AnyNode, visit: (node: AnyNode) => unknown): void {
  // No recursion: a chain of `else if` is thousands deep.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) !== false) stackChildren(node, pending);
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

/** Maps each node under `root` to its parent. For a body, use `FunctionBody.parents`, which keeps the map. */
export function parentsUnder(root: AnyNode): Map<AnyNode, AnyNode> {
  const parents = new Map<AnyNode, AnyNode>();
  walk(root, (parent) => {
    for (const child of childrenOf(parent)) parents.set(child, parent);
  });
  return parents;
}

function push(stack: AnyNode[], first?: AnyNode, second?: AnyNode, third?: AnyNode, fourth?: AnyNode): void {
  if (fourth) stack.push(fourth);
  if (third) stack.push(third);
  if (second) stack.push(second);
  if (first) stack.push(first);
}

function pushAll(stack: AnyNode[], nodes: readonly AnyNode[]): void {
  for (let i = nodes.length - 1; i >= 0; i--) stack.push(nodes[i]!);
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
