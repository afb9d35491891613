/** Recognises the statements that erase the element under a loop's cursor, and rewrites each to leave it on the next. */
import { nodesIn } from "../../rules/shared/nodes";
import type { ContainerType, VariableSymbol } from "../../semantics/model";
import type { Expression, ExpressionStatement, Statement } from "../../syntax/tree";
import type { Patch } from "../editing/patch";
import { ensure } from "../refusal";
import {
  type ContainerCall,
  type ContainerExpression,
  baseOperand,
  callText,
  hasStandard,
  intrinsicArguments,
  methodCall,
  offsetOf,
} from "../source/calls";
import type { Code } from "../source/code";

import { integerOf } from "../source/nodes";
import { isCurrentKey } from "./keys";

export interface EraseSite {
  statement: ExpressionStatement;
  call: ContainerCall;
  /**
   * How the call names the element. `stepped` is `erase(it++)`, `backed` is `erase(it--)`, `base` is
   * `erase(std::next(r).base())`, `steppedBase` is `erase((++r).base())`, and `reverse` is `erase(r)`.
   */
  by: "cursor" | "stepped" | "backed" | "key" | "index" | "reverse" | "base" | "steppedBase";
  /** The result of the erase is assigned to the cursor. */
  assigned: boolean;
}

export function eraseSitesIn(code: Code, body: Statement, cursor: VariableSymbol): EraseSite[] {
  return nodesIn(body).flatMap((statement) => {
    if (statement.kind !== "expression") return [];
    const { expression } = statement;
    const assigned =
      expression.kind === "assignment" && expression.operator === "=" && code.variable(expression.target) === cursor;
    const call = methodCall(code, assigned ? unwrapped(code, expression.value) : expression, "erase");
    const by = call && namesElement(code, call, cursor, body);
    return by ? [{ statement, call, by, assigned }] : [];
  });
}

/** Without the conversion to a reverse iterator. */
function unwrapped(code: Code, value: Expression): Expression {
  const type = code.bound.typeOf(value);
  const inner = value.kind === "call" && value.arguments.length === 1 ? value.arguments[0] : undefined;
  return inner && type.kind === "iterator" && type.reverse && !methodCall(code, value) ? inner : value;
}

function namesElement(
  code: Code,
  call: ContainerCall,
  cursor: VariableSymbol,
  body: Statement,
): EraseSite["by"] | undefined {
  const isCursor = (node: Expression | undefined): boolean => code.variable(node) === cursor;
  const [argument, count] = call.arguments;
  const at = call.method.action.kind === "erase" ? call.method.action.at : undefined;
  if (cursor.type.kind === "integer") {
    // A string's `erase(i)` erases all the rest.
    const erasesOne = count
      ? at === "index" && integerOf(count) === 1
      : at !== "index" || call.container.model.shape !== "string";
    return argument && erasesOne && isCursor(at === "index" ? argument : indexOfPosition(code, argument))
      ? "index"
      : undefined;
  }
  if (!argument || count) return undefined;
  if (at === "key") {
    const isElement = (node: Expression): boolean =>
      node.kind === "unary" && node.operator === "*" && isCursor(node.operand);
    // Equal keys would all be erased.
    const isKey =
      !call.container.model.duplicateKeys &&
      isCurrentKey(code, argument, call.container, { body, isElement, isIterator: isCursor });
    return isKey ? "key" : undefined;
  }
  if (at !== "position") return undefined;
  if (isCursor(argument)) return isReverse(cursor) ? "reverse" : "cursor";
  if (argument.kind === "update" && !argument.prefix && isCursor(argument.operand) && !isReverse(cursor)) {
    return argument.operator === "++" ? "stepped" : "backed";
  }
  const outer = offsetOf(code, argument);
  const reverse = baseOperand(code, outer.base);
  const inner = reverse && offsetOf(code, reverse);
  if (!inner || !isCursor(inner.base) || outer.by - inner.by !== -1) return undefined;
  return reverse.kind === "update" ? "steppedBase" : "base";
}

/** The `i` of `c.begin() + i` or `std::next(c.begin(), i)`. */
function indexOfPosition(code: Code, position: Expression): Expression | undefined {
  const isSum = position.kind === "binary" && position.operator === "+";
  const [start, distance] = isSum ? [position.left, position.right] : intrinsicArguments(code, position, "next");
  if (!methodCall(code, start, "begin")) return undefined;
  return distance?.kind === "cast" ? distance.operand : distance;
}

export function isReverse({ type }: VariableSymbol): boolean {
  return type.kind === "iterator" && type.reverse;
}

/** Whether the erase, as written, leaves the cursor on the next element. */
export function leavesCursorOnNext({ by, assigned, call }: EraseSite): boolean {
  if (by === "reverse") return false;
  return assigned || by === "index" || (by === "stepped" && keepsOtherIterators(call.container));
}

export function keepsOtherIterators({ model }: ContainerType): boolean {
  return model.library !== "unknown" && ["none", "erased"].includes(model.invalidation.eraseMiddle.iterators);
}

/** Abseil's hash tables return nothing, and neither did sets and maps before C++11. */
export function eraseReturnsNext(code: Code, { model }: ContainerType): boolean {
  const isKeyed = model.shape === "set" || model.shape === "map";
  if (model.library === "unknown" || (model.library === "std" && isKeyed && !hasStandard(code, 11))) return false;
  return model.methods.erase?.find(({ parameters }) => parameters.join() === "position")?.result === "iterator";
}

/** An expression that erases at a forward iterator and leaves it on the next element. */
export function eraseAndAdvanceText(code: Code, call: ContainerExpression, cursor: string): string {
  if (eraseReturnsNext(code, call.container)) return `${cursor} = ${callText(code, call, "erase", cursor)}`;
  ensure(keepsOtherIterators(call.container));
  return callText(code, call, "erase", `${cursor}++`);
}

/** The expression to write in place of the site's, which leaves the cursor on the next element. */
export function repairedSiteText(code: Code, patch: Patch, { call, by }: EraseSite, cursor: VariableSymbol): string {
  if (!isReverse(cursor)) return eraseAndAdvanceText(code, call, cursor.name);
  const [written] = call.arguments;
  ensure(written);
  const position = by === "base" ? code.text(written) : `${patch.std("next")}(${cursor.name}).base()`;
  return renewReverseText(code, patch, call, cursor, position);
}

/** `r = std::make_reverse_iterator(c.erase(position))`. */
export function renewReverseText(
  code: Code,
  patch: Patch,
  call: ContainerCall,
  cursor: VariableSymbol,
  position: string,
): string {
  ensure(eraseReturnsNext(code, call.container) && hasStandard(code, 11));
  const reverse = hasStandard(code, 14) ? patch.std("make_reverse_iterator") : `decltype(${cursor.name})`;
  return `${cursor.name} = ${reverse}(${callText(code, call, "erase", position)})`;
}
