/** Which numbers the function may show to be below zero, or to wrap round. */
import { isComparison } from "../flow/lowerExpression";
import type { VariableSymbol } from "../semantics/model";
import type { Binary, Expression } from "../syntax/tree";
import type { Inventory } from "./inventory";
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
    (other.kind === "unary" || (constantOf(bound, other) ?? 1) <= 0 );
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

/** `size() - 1` beside a loop or an index, or an unsigned number that is tested with `>= 0`. */
export function mayUnderflow(inventory: Inventory): boolean {
  const { bound, binaries, loops, subscripts, calls } = inventory;
  const hasLoop = loops.some(({ node }) => node.kind !== "rangeFor");
  const countsDown = ({ operator, left, right }: Binary): boolean =>
    operator === ">=" && right.kind === "literal" && right.value === 0 && isUnsigned(inventory, left);
  const shortens = ({ operator, left, right }: Binary): boolean =>
    operator === "-" && (constantOf(bound, left) ?? constantOf(bound, right)) !== undefined;
  if (hasLoop && binaries.some(({ node }) => countsDown(node))) return true;
  return (
    (hasLoop || subscripts.length > 0) &&
    binaries.some(({ node }) => shortens(node)) &&
    calls.some(({ node }) => sizedObject(bound, node))
  );
}

function isUnsigned({ bound }: Inventory, node: Expression): boolean {
  const type = bound.typeOf(node);
  return type.kind === "integer" && type.unsigned;
}
