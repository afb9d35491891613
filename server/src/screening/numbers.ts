/** Which numbers the function may show to be below zero, or to wrap round. */
import { isComparison } from "../flow/lowerExpression";
import type { BoundFunction, VariableSymbol } from "../semantics/model";
import type { Expression } from "../syntax/tree";
import { type AnyNode, childrenOf } from "../syntax/walk";
import type { Inventory, Visit } from "./inventory";
import { constantOf, sizedObject } from "./paths";

export function mayBeNegative(inventory: Inventory, node: Expression, seen: VariableSymbol[] = []): boolean {
  const { bound } = inventory;
  const mayBe = (part: Expression): boolean => mayBeNegative(inventory, part, seen);
  switch (node.kind) {
    case "unary":
      return node.operator === "-";
    case "update":
      return mayBe(node.operand);
    case "cast":
      return mayBe(node.operand);
    case "assignment":
      return mayBe(node.target);
    case "binary":
      return node.operator === "-" || mayBe(node.left) || mayBe(node.right);
    case "conditional":
      return mayBe(node.whenTrue) || mayBe(node.whenFalse);
    case "call":
      return bound.calleeOf(node).kind === "intrinsic" && node.arguments.some(mayBe);
  }
  const variable = bound.variableOf(node);
  if (!variable || seen.includes(variable)) return false;
  if (variable.constant !== undefined) return variable.constant < 0;
  seen.push(variable);
  const isLow = (side: Expression, other: Expression): boolean =>
    bound.variableOf(side.kind === "update" ? side.operand : side) === variable &&
    (other.kind === "unary" || (constantOf(bound, other) ?? 1) <= 0);
  return (
    inventory.declarationOf(variable)?.node.initializer?.arguments.some(mayBe) === true ||
    inventory
      .writesTo(variable)
      .some(
        ({ node: write }) => write.operator.startsWith("-") || (write.kind === "assignment" && mayBe(write.value)),
      ) ||
    (!isUnsigned(inventory, node) &&
      inventory.binaries.some(
        ({ node: { operator, left, right } }) => isComparison(operator) && (isLow(left, right) || isLow(right, left)),
      ))
  );
}

/** `size() - 1` that may bound a loop, or an unsigned number that is tested with `>= 0`. An index is an access. */
export function mayUnderflow(inventory: Inventory): boolean {
  const { bound, binaries, calls, loops } = inventory;
  if (loops.every(({ node }) => node.kind === "rangeFor")) return false;
  const asksSize = calls.some(({ node }) => sizedObject(bound, node));
  return binaries.some((visit) => {
    const { operator, left, right } = visit.node;
    if (operator === ">=") return right.kind === "literal" && right.value === 0 && isUnsigned(inventory, left);
    const isShortened =
      asksSize && operator === "-" && constantOf(bound, right) !== undefined && mayBeSize(inventory, left, []);
    return isShortened && isUnsigned(inventory, visit.node) && mayBecomeBound(bound, visit);
  });
}

function mayBeSize(inventory: Inventory, node: Expression, seen: VariableSymbol[]): boolean {
  const { bound } = inventory;
  const mayBe = (part: AnyNode): boolean => mayBeSize(inventory, part as Expression, seen);
  if (node.kind === "call") {
    const { kind } = bound.calleeOf(node);
    return (kind !== "construct" && kind !== "intrinsic") || node.arguments.some(mayBe);
  }
  if (node.kind !== "name" && node.kind !== "member") return childrenOf(node).some(mayBe);
  const variable = bound.variableOf(node);
  if (!variable || seen.includes(variable)) return false;
  seen.push(variable);
  const assigned = inventory
    .writesTo(variable)
    .flatMap(({ node: write }) => (write.kind === "assignment" ? write.value : []));
  return assigned.concat(inventory.declarationOf(variable)?.node.initializer?.arguments ?? []).some(mayBe);
}

function mayBecomeBound(bound: BoundFunction, { parent }: Visit): boolean {
  let user = parent;
  while (user?.node.kind === "binary" || user?.node.kind === "cast") user = user.parent;
  const node = user?.node;
  if (node?.kind === "call") return bound.calleeOf(node).kind !== "containerMethod";
  if (node?.kind !== "variable") return node?.kind !== "subscript" && node?.kind !== "if";
  const { type } = bound.declared(node);
  return type.kind === "integer" && type.unsigned;
}

function isUnsigned({ bound }: Inventory, node: Expression): boolean {
  const type = bound.typeOf(node);
  return type.kind === "integer" && type.unsigned;
}
