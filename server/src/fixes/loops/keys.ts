/** Recognises the key of a loop's current element, also under a name that the body gives it. */
import type { ContainerType } from "../../semantics/model";
import type { Expression, Statement, Variable } from "../../syntax/tree";
import type { Patch } from "../editing/patch";
import type { ContainerCall } from "../source/calls";
import type { Code } from "../source/code";
import { writesOf } from "../source/effects";
import { holds, initialValue } from "../source/nodes";
import { removeVariable } from "./loopHead";

/** The ways in which a loop's body can name the current element. */
export interface Current {
  body: Statement;
  isElement: (node: Expression) => boolean;
  isIterator: (node: Expression) => boolean;
  /** The variable of a range-`for`, whose first binding may be the key. */
  variable?: Variable;
}

/** For a set or a sequence, the key is the element itself. */
export function isCurrentKey(
  code: Code,
  node: Expression | undefined,
  container: ContainerType,
  current: Current,
): boolean {
  if (!node) return false;
  if (container.model.shape !== "map") return isCurrentElement(code, node, current);
  if (node.kind === "member") {
    const isOwn = node.arrow ? current.isIterator(node.object) : isCurrentElement(code, node.object, current);
    return node.member.name === "first" && isOwn;
  }
  if (node.kind === "call") {
    const callee = code.bound.calleeOf(node);
    return callee.kind === "wrapperMethod" && callee.name === "key" && current.isIterator(callee.receiver);
  }
  const isFirstOf = (declaration: Variable | undefined): boolean =>
    declaration?.bindings?.[0] !== undefined && code.bound.declared(declaration.bindings[0]) === code.variable(node);
  const alias = aliasIn(code, node, current.body);
  const value = initialValue(alias);
  if (!alias || !value) return isFirstOf(current.variable);
  return alias.bindings
    ? isFirstOf(alias) && isCurrentElement(code, value, current)
    : isCurrentKey(code, value, container, current);
}

function isCurrentElement(code: Code, node: Expression, current: Current): boolean {
  const alias = aliasIn(code, node, current.body);
  const value = alias?.bindings ? undefined : initialValue(alias);
  return value ? isCurrentElement(code, value, current) : current.isElement(node);
}

/** The declaration in the body of a name that keeps its first value. */
function aliasIn(code: Code, node: Expression, body: Statement): Variable | undefined {
  const variable = code.variable(node);
  const declaration = variable?.declaration;
  if (!variable || !declaration || !("kind" in declaration) || !holds(body, declaration)) return undefined;
  // A variable that its own initializer names would be followed for ever.
  if (holds(declaration, node) || declaration.isStatic) return undefined;
  return variable.isReference || writesOf(code, variable).length === 0 ? declaration : undefined;
}

/** Removes a key variable that only the erase used, since the compiler would warn that it is unused. */
export function dropUnusedKey(code: Code, patch: Patch, erase: ContainerCall, body: Statement): void {
  const alias = erase.arguments[0] && aliasIn(code, erase.arguments[0], body);
  if (alias?.name && code.mentions(body, alias.name.name) === 2) removeVariable(code, patch, alias);
}
