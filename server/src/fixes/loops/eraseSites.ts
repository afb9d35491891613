/** Recognises the statements that erase the element under a loop's cursor, and rewrites each to leave it on the next. */
import type { ContainerType, VariableSymbol } from "../../semantics/model";
import type { Expression, ExpressionStatement, Statement } from "../../syntax/tree";
import type { Patch } from "../editing/patch";
import { ensure } from "../refusal";
import {
  type MethodCall,
  type Receiver,
  baseOperand,
  callText,
  declaredValue,
  hasStandard,
  methodCall,
  offsetOf,
} from "../source/calls";
import type { Code } from "../source/code";
import { writesOf } from "../source/effects";
import { holds, nodesIn } from "../source/nodes";

export interface EraseSite {
  statement: ExpressionStatement;
  call: MethodCall;
  /**
   * How the call names the element. `stepped` is `erase(it++)`, `backed` is `erase(it--)`, `base` is
   * `erase(std::next(r).base())`, `steppedBase` is `erase((++r).base())`, and `reverse` is `erase(r)`.
   */
  by: "cursor" | "stepped" | "backed" | "key" | "index" | "reverse" | "base" | "steppedBase";
  /** The cursor is given the result. */
  assigned: boolean;
}

export function eraseSitesIn(code: Code, body: Statement, cursor: VariableSymbol): EraseSite[] {
  return nodesIn(body).flatMap((statement) => {
    if (statement.kind !== "expression") return [];
    const { expression } = statement;
    const assigned =
      expression.kind === "assignment" && expression.operator === "=" && code.variable(expression.target) === cursor;
    const call = methodCall(code, assigned ? unwrapped(code, expression.value) : expression, "erase");
    const [argument, extra] = call?.arguments ?? [];
    const by = call && argument && !extra && namesElement(code, call, argument, cursor, body);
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
  { method, container }: MethodCall,
  argument: Expression,
  cursor: VariableSymbol,
  body: Statement,
): EraseSite["by"] | undefined {
  const isCursor = (node: Expression): boolean => code.variable(node) === cursor;
  const at = method.action.kind === "erase" ? method.action.at : undefined;
  if (cursor.type.kind === "integer") {
    if (at === "index") return isCursor(argument) && container.model.shape !== "string" ? "index" : undefined;
    const isOffset = argument.kind === "binary" && argument.operator === "+";
    const [start, distance] = isOffset
      ? [argument.left, argument.right]
      : argument.kind === "call"
        ? argument.arguments
        : [];
    const index = distance?.kind === "cast" ? distance.operand : distance;
    return at === "position" && methodCall(code, start, "begin") && index && isCursor(index) ? "index" : undefined;
  }
  if (at === "key") {
    const local = declaredValue(code, argument);
    const variable = code.variable(argument);
    const isAlias = local && variable && holds(body, local) && writesOf(code, variable).length === 0;
    return isKeyOf(code, isAlias ? local : argument, container, isCursor) ? "key" : undefined;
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

/** `*it` of a set; `it->first`, `(*it).first` or `it.key()` of a map. Equal keys would all be erased, so those do not count. */
function isKeyOf(
  code: Code,
  node: Expression,
  { model }: ContainerType,
  isCursor: (node: Expression) => boolean,
): boolean {
  const isElement = (each: Expression): boolean =>
    each.kind === "unary" && each.operator === "*" && isCursor(each.operand);
  if (model.duplicateKeys) return false;
  if (model.shape === "set") return isElement(node);
  if (node.kind === "call") {
    const callee = code.bound.calleeOf(node);
    return callee.kind === "wrapperMethod" && callee.name === "key" && isCursor(callee.receiver);
  }
  return node.kind === "member" && node.member.name === "first" && (node.arrow ? isCursor : isElement)(node.object);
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
export function eraseAndAdvanceText(code: Code, call: Receiver, cursor: string): string {
  if (eraseReturnsNext(code, call.container)) return `${cursor} = ${callText(code, call, "erase", cursor)}`;
  ensure(keepsOtherIterators(call.container));
  return callText(code, call, "erase", `${cursor}++`);
}

export function rewriteSite(code: Code, patch: Patch, site: EraseSite, cursor: VariableSymbol): void {
  if (leavesCursorOnNext(site)) return;
  const { call, by } = site;
  if (!isReverse(cursor)) {
    patch.replace(call.node, eraseAndAdvanceText(code, call, cursor.name));
    return;
  }
  const [written] = call.arguments;
  ensure(written && hasStandard(code, 11));
  const position = by === "base" ? code.text(written) : `${patch.std("next")}(${cursor.name}).base()`;
  patch.replace(site.statement.expression, renewReverseText(code, patch, call, cursor, position));
}

/** `r = std::make_reverse_iterator(c.erase(position))`. */
export function renewReverseText(
  code: Code,
  patch: Patch,
  call: MethodCall,
  cursor: VariableSymbol,
  position: string,
): string {
  ensure(eraseReturnsNext(code, call.container) && hasStandard(code, 11));
  const reverse = hasStandard(code, 14) ? patch.std("make_reverse_iterator") : `decltype(${cursor.name})`;
  return `${cursor.name} = ${reverse}(${callText(code, call, "erase", position)})`;
}
