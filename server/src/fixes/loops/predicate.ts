/** Writes a loop's test of its element as a lambda. */
import { nodesIn } from "../../rules/shared/nodes";
import type { Expression, Span } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { ensure } from "../refusal";
import { type ContainerExpression, hasStandard } from "../source/calls";
import type { Code } from "../source/code";
import { mayWrite } from "../source/effects";
import { holds } from "../source/nodes";
import { referenceText } from "../source/style";

/** A read of the element in the test, and the text that replaces it in the lambda. */
export interface ElementRead extends Span {
  node: Expression;
  text: string;
}

export interface Predicate {
  /** The captures and the parameter. */
  head: string;
  /** The one statement of its body. */
  result: string;
  /** It calls a method, which may look at the container. */
  callsOwnMethod: boolean;
}

export function predicateOf(
  code: Code,
  on: ContainerExpression,
  condition: Expression,
  parameter: string,
  reads: ElementRead[],
): Predicate {
  const rest = nodesIn(condition).filter((node) => !reads.some((read) => holds(read.node, node)));
  ensure(
    hasStandard(code, 14) &&
      !nodesIn(condition).some((node) => node.fromMacro && reads.some((read) => holds(node, read))),
  );
  // The predicate runs while the elements are being moved.
  ensure(rest.every((node) => node.kind !== "opaque" && !(on.receiver && code.same(node, on.receiver))));
  ensure(hasStandard(code, 20) || rest.every((node) => code.variable(node)?.storage !== "binding"));

  const callsOwnMethod = rest.some((node) => isOwnMethodCall(code, node));
  const captures = callsOwnMethod || rest.some((node) => needsCapture(code, node));
  const isWritten = reads.some(({ node }) => mayWrite(code, node));
  // A packed `vector<bool>` has no element to refer to.
  ensure(!isWritten || on.container.element.kind !== "bool");
  const declaration = referenceText(code.style, isWritten ? "auto" : "const auto", reads.length > 0 ? parameter : "");
  const test = code.textWith(condition, reads);
  return {
    head: `[${captures ? "&" : ""}](${declaration.trim()})`,
    result: `return ${isPlainTruth(code, condition) ? test : `static_cast<bool>(${test})`};`,
    callsOwnMethod,
  };
}

function isOwnMethodCall(code: Code, node: AnyNode): boolean {
  const callee = node.kind === "call" ? code.bound.calleeOf(node) : undefined;
  if (callee?.kind === "unknown") return callee.mayUseThis;
  if (callee?.kind === "function") return callee.symbol.isMethod && (callee.receiver?.kind ?? "this") === "this";
  return callee?.kind === "containerMethod" && !callee.receiver;
}

function needsCapture(code: Code, node: AnyNode): boolean {
  if (node.kind !== "name") return node.kind === "this";
  const storage = code.variable(node)?.storage;
  const parent = code.parent(node);
  // In a method, a name that we cannot see may be a member of a base class.
  if (!storage) return code.bound.thisType !== undefined && !(parent?.kind === "call" && parent.callee === node);
  return storage !== "global";
}

/** Returning a smart pointer or an optional would copy it. */
function isPlainTruth(code: Code, condition: Expression): boolean {
  const { kind } = code.bound.typeOf(condition);
  if (kind !== "unknown") return kind === "bool" || kind === "integer";
  return (
    condition.kind === "call" ||
    condition.kind === "binary" ||
    (condition.kind === "unary" && condition.operator === "!")
  );
}
