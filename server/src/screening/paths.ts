/** Expressions that plainly name one object, or give one number, each time that they run. */
import type { Action } from "../library/model";
import type { BoundFunction, Callee } from "../semantics/model";
import type { Expression } from "../syntax/tree";

/** The object of a method or a subscript. With no `receiver` it is `this`. */
export type Receiver = Pick<Callee & { kind: "containerMethod" }, "receiver" | "arrow">;

export function isSameReceiver(bound: BoundFunction, a: Receiver, b: Receiver): boolean {
  if (!a.receiver || !b.receiver) return a.receiver === b.receiver;
  const [first, second] = [withoutStar(a), withoutStar(b)];
  return first.arrow === second.arrow && isSame(bound, first.receiver!, second.receiver!);
}

function withoutStar(object: Receiver): Receiver {
  const { receiver, arrow } = object;
  return !arrow && receiver?.kind === "unary" && receiver.operator === "*"
    ? { receiver: receiver.operand, arrow: true }
    : object;
}

export function isSame(bound: BoundFunction, a: Expression, b: Expression): boolean {
  switch (a.kind) {
    case "this":
      return b.kind === "this";
    case "literal":
      return b.kind === "literal" && a.text === b.text;
    case "name":
      return b.kind === "name" && bound.variableOf(a) !== undefined && bound.variableOf(a) === bound.variableOf(b);
    case "member":
      return b.kind === "member" && a.member.name === b.member.name && isSame(bound, a.object, b.object);
    case "unary":
      return b.kind === "unary" && a.operator === b.operator && isSame(bound, a.operand, b.operand);
    case "subscript":
      return b.kind === "subscript" && isSame(bound, a.object, b.object) && isSame(bound, a.index, b.index);
    case "call": {
      if (b.kind !== "call" || a.arguments.length > 0) return false;
      const [first, second] = [bound.calleeOf(a), bound.calleeOf(b)];
      if (first.kind !== "function" || second.kind !== "function" || first.symbol !== second.symbol) return false;
      return (
        (first.symbol.returnsReference || bound.typeOf(a).kind === "pointer") && isSameReceiver(bound, first, second)
      );
    }
    default:
      return false;
  }
}

/** The call, if it is of a container's method that does this. */
export function methodCall(
  bound: BoundFunction,
  node: Expression | undefined,
  ...actions: Action["kind"][]
): (Callee & { kind: "containerMethod" }) | undefined {
  const callee = node?.kind === "call" ? bound.calleeOf(node) : undefined;
  return callee?.kind === "containerMethod" && callee.method && actions.includes(callee.method.action.kind)
    ? callee
    : undefined;
}

/** The object whose size the expression is: a container, or a class of the user's that has `size()`. */
export function sizedObject(bound: BoundFunction, node: Expression): Receiver | undefined {
  if (node.kind === "cast") return sizedObject(bound, node.operand);
  if (node.kind !== "call") return undefined;
  const { callee } = node;
  const isSize = callee.kind === "member" && callee.member.name === "size" && node.arguments.length === 0;
  return isSize ? { receiver: callee.object, arrow: callee.arrow } : methodCall(bound, node, "size");
}

export function constantOf(bound: BoundFunction, node: Expression): number | undefined {
  return node.kind === "literal" ? node.value : bound.variableOf(node)?.constant;
}
