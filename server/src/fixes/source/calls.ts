/** Calls of the library, whichever way they are spelled. */
import type { Action, Intrinsic, Method } from "../../library/model";
import type { ContainerType } from "../../semantics/model";
import type { Call, Expression } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { ensure, refuse } from "../refusal";
import type { Code } from "./code";
import { isPure } from "./effects";
import { initialValue, integerOf } from "./nodes";
import { BINDS, operandText } from "./precedence";

/** A container as the code names it. No expression: `*this`. With `arrow`, the expression points to it. */
export interface ContainerExpression {
  receiver: Expression | undefined;
  arrow: boolean;
  container: ContainerType;
}

export interface ContainerCall extends ContainerExpression {
  node: Call;
  name: string;
  method: Method;
  arguments: Expression[];
}

/** A call of a container's method that does one of these things, or anything if none is given. */
export function methodCall(
  code: Code,
  node: AnyNode | undefined,
  ...kinds: Action["kind"][]
): ContainerCall | undefined {
  if (node?.kind !== "call") return undefined;
  const callee = code.bound.calleeOf(node);
  if (callee.kind !== "containerMethod" || !callee.method) return undefined;
  if (kinds.length > 0 && !kinds.includes(callee.method.action.kind)) return undefined;
  return { ...callee, method: callee.method, node };
}

export function intrinsicArguments(code: Code, node: AnyNode | undefined, intrinsic: Intrinsic): Expression[] {
  if (node?.kind !== "call") return [];
  const callee = code.bound.calleeOf(node);
  return callee.kind === "intrinsic" && callee.intrinsic === intrinsic ? node.arguments : [];
}

/** The container that an expression is. */
export function receiverOf(code: Code, expression: Expression): ContainerExpression {
  const container = code.bound.typeOf(expression);
  ensure(container.kind === "container");
  const isPointer = (node: Expression): boolean => code.bound.typeOf(node).kind === "pointer";
  return expression.kind === "unary" && expression.operator === "*" && isPointer(expression.operand)
    ? { receiver: expression.operand, arrow: true, container }
    : { receiver: expression, arrow: false, container };
}

export function sameReceiver(code: Code, a: ContainerExpression, b: ContainerExpression): boolean {
  const [left, right] = [a, b].map((each) => (each.receiver && !each.arrow ? receiverOrSelf(code, each) : each));
  if (!left?.receiver || !right?.receiver) return left?.receiver === right?.receiver;
  return left.arrow === right.arrow && code.same(left.receiver, right.receiver);
}

function receiverOrSelf(code: Code, each: ContainerExpression): ContainerExpression {
  return each.receiver?.kind === "unary" && code.bound.typeOf(each.receiver).kind === "container"
    ? receiverOf(code, each.receiver)
    : each;
}

/** `c.end()` or `p->end()`. Refuses a method that the container lacks in this standard. */
export function callText(code: Code, on: ContainerExpression, name: string, ...parameters: string[]): string {
  ensure(hasMethod(code, on.container, name));
  const object = on.receiver ? operandText(code, on.receiver, BINDS.postfix) + (on.arrow ? "->" : ".") : "";
  return `${object}${name}(${parameters.join(", ")})`;
}

/** `callText` for a call that the fix adds. Refuses a receiver with side effects, which would run twice. */
export function extraCallText(code: Code, on: ContainerExpression, name: string, ...parameters: string[]): string {
  ensure(!on.receiver || isPure(code, on.receiver));
  return callText(code, on, name, ...parameters);
}

/** The container itself, as an argument. */
export function containerText(code: Code, { receiver, arrow }: ContainerExpression): string {
  if (!receiver) return "*this";
  return arrow ? `*${operandText(code, receiver, BINDS.prefix)}` : operandText(code, receiver);
}

export function hasMethod(code: Code, { model }: ContainerType, name: string): boolean {
  if (model.library === "unknown") return ["begin", "end", "size", "empty"].includes(name);
  if (model === code.bound.library.builtinArray) return false;
  return model.methods[name]?.some(({ since }) => since === undefined || hasStandard(code, since)) ?? false;
}

export function hasStandard({ standard }: Code, wanted: 11 | 14 | 17 | 20 | 23): boolean {
  return standard !== 98 && standard >= wanted;
}

/** `x + 1`, `std::next(x)`, `--x` and the like, as an operand and a distance. Anything else is itself and 0. */
export function offsetOf(code: Code, node: Expression): { base: Expression; by: number } {
  if (node.kind === "update" && node.prefix) return { base: node.operand, by: node.operator === "++" ? 1 : -1 };
  if (node.kind === "binary" && (node.operator === "+" || node.operator === "-")) {
    const amount = integerOf(node.right);
    if (amount !== undefined) return { base: node.left, by: node.operator === "+" ? amount : -amount };
  }
  for (const intrinsic of ["next", "prev"] as const) {
    const [base, distance] = intrinsicArguments(code, node, intrinsic);
    const amount = distance ? integerOf(distance) : 1;
    if (base && amount !== undefined) return { base, by: intrinsic === "next" ? amount : -amount };
  }
  return { base: node, by: 0 };
}

/** The `r` of `r.base()`. */
export function baseOperand(code: Code, node: Expression): Expression | undefined {
  const callee = node.kind === "call" ? code.bound.calleeOf(node) : undefined;
  return callee?.kind === "wrapperMethod" && callee.name === "base" ? callee.receiver : undefined;
}

/** What a local variable was declared with. */
export function declaredValue(code: Code, node: Expression): Expression | undefined {
  const variable = code.variable(node);
  const declaration = variable?.storage === "local" ? variable.declaration : undefined;
  return declaration && "kind" in declaration ? initialValue(declaration) : undefined;
}

/** The container of the iterator that a search, `begin()` or an erase returns. */
export function searchedContainer(code: Code, search: Expression): ContainerExpression {
  const direct = methodCall(code, search);
  if (direct) return direct;
  ensure(search.kind === "call");
  const callee = code.bound.calleeOf(search);
  const [first, last] = search.arguments;
  ensure(callee.kind === "algorithm" && first);
  if (callee.algorithm.parameters[0] === "range") return receiverOf(code, first);
  return methodCall(code, last, "end", "rend") ?? refuse();
}
