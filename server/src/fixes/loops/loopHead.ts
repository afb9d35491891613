/** The step and the bound of a loop that has a cursor. */
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, For, Loop, Span, Variable } from "../../syntax/tree";
import type { Patch } from "../editing/patch";
import { ensure, refuse } from "../refusal";
import { type ContainerCall, declaredValue, methodCall, offsetOf } from "../source/calls";
import type { Code } from "../source/code";
import { isPure, isSteady, writesOf } from "../source/effects";
import { holds, integerOf, operandsOf } from "../source/nodes";

/** `++it`, `it += 1`, `it = std::next(it)`, or `it = next` where `next` was saved in this pass. */
export function isStepOf(code: Code, node: Expression, cursor: VariableSymbol): boolean {
  const isCursor = (each: Expression): boolean => code.variable(each) === cursor;
  if (node.kind === "update") return node.operator === "++" && isCursor(node.operand);
  if (node.kind !== "assignment" || !isCursor(node.target)) return false;
  if (node.operator === "+=") return integerOf(node.value) === 1;
  const { base, by } = offsetOf(code, node.value);
  return node.operator === "=" && ((by === 1 && isCursor(base)) || isSavedNext(code, node.value, cursor));
}

/** A variable that is only ever set to the cursor's successor, at once or as a copy that is then stepped. */
function isSavedNext(code: Code, node: Expression, cursor: VariableSymbol): boolean {
  const variable = code.variable(node);
  if (variable?.storage !== "local") return false;
  const changes = writesOf(code, variable).map((write) => code.parent(write));
  const steps = changes.filter((change) => change?.kind === "update" && change.operator === "++");
  const assigned = changes.flatMap((change) =>
    change?.kind === "assignment" && change.operator === "=" ? change.value : [],
  );
  const value = assigned[0] ?? declaredValue(code, node);
  if (!value || assigned.length > 1 || steps.length + assigned.length < changes.length) return false;
  const { base, by } = offsetOf(code, value);
  return code.variable(base) === cursor && value.kind !== "update" && by + steps.length === 1;
}

/** The part of a `for`'s third clause that steps the cursor. Refuses if another part has to do with the cursor. */
export function headStepOf(code: Code, loop: Loop, cursor: VariableSymbol): Expression | undefined {
  if (loop.kind !== "for" || !loop.step) return undefined;
  const [step, other] = operandsOf(loop.step, ",").filter((part) => code.mentions(part, cursor.name) > 0);
  ensure(!other && (!step || isStepOf(code, step, cursor)));
  return step;
}

export function removeHeadStep(code: Code, patch: Patch, loop: For, step: Expression): void {
  ensure(!loop.fromMacro && !step.fromMacro);
  const parts = operandsOf(loop.step ?? refuse(), ",");
  const gapBefore = /\s*$/.exec(code.source.slice(loop.start, step.start))?.[0] ?? "";
  const endsComment = code.file.comments.some(({ end }) => Math.abs(step.start - gapBefore.length - end) <= 1);
  const alone = { start: step.start - (endsComment ? 0 : gapBefore.length), end: step.end };
  ensure(parts.length > 1 || /;\s*$/.test(code.bare({ start: loop.start, end: step.start })));
  patch.replace(parts.length === 1 ? alone : listItemSpan(code, parts, step), "");
}

/** An item of a list with the comma that goes with it. */
function listItemSpan<Item extends Span>(code: Code, items: readonly Item[], item: Item): Span {
  const index = items.indexOf(item);
  const [previous, next] = [items[index - 1], items[index + 1]];
  const span = previous ? { start: previous.end, end: item.end } : { start: item.start, end: next?.start ?? refuse() };
  const gap = previous ? { start: span.start, end: item.start } : { start: item.end, end: span.end };
  ensure(!previous ? /^\s*,\s*$/.test(code.bare(gap)) : !/[()]/.test(code.bare(gap)));
  return span;
}

/** What the loop's condition compares the cursor with. */
export function boundOf(code: Code, loop: Loop, cursor: VariableSymbol): Expression | undefined {
  const condition = loop.kind === "rangeFor" ? undefined : loop.condition;
  if (!condition || condition.kind === "variable") return undefined;
  for (const test of operandsOf(condition, "&&")) {
    if (test.kind !== "binary" || !["!=", "<", ">"].includes(test.operator)) continue;
    if (test.operator !== ">" && code.variable(test.left) === cursor) return test.right;
    if (test.operator !== "<" && code.variable(test.right) === cursor) return test.left;
  }
  return undefined;
}

/** The `c.end()` or `c.size()` that a variable holds, if it is never set again. */
export function savedBound(code: Code, node: Expression): ContainerCall | undefined {
  const variable = code.variable(node);
  if (!variable || writesOf(code, variable).length > 0) return undefined;
  return methodCall(code, declaredValue(code, node), "end", "rend", "size");
}

/** Replaces a saved `end()` or size with a fresh call, from the loop or statement `from` on. */
export function stopSaving(code: Code, patch: Patch, saved: Expression, from: Span): void {
  const variable = code.variable(saved) ?? refuse();
  const call = savedBound(code, saved) ?? refuse();
  const declaration = variable.declaration as Variable;
  const uses = code.usesOf(variable);
  // A size that is read after the loop may well be meant as the old one.
  const stale = uses.filter((use) => (call.method.action.kind === "size" ? holds(from, use) : use.start >= from.start));
  const during = { start: declaration.end, end: Math.max(from.end, ...stale.map(({ end }) => end)) };
  ensure(isPure(code, call.node) && stale.every((use) => isSteady(code, call.node, during, use)));
  ensure(stale.every((use) => code.ownAncestors(use).includes(code.root)));
  for (const use of stale) patch.replace(use, code.text(call.node));
  if (code.mentions(code.root, variable.name) === stale.length + 1) removeVariable(code, patch, declaration);
}

export function removeVariable(code: Code, patch: Patch, variable: Variable): void {
  const statement = code.parent(variable);
  ensure(statement?.kind === "declarations");
  const { declarations } = statement;
  if (declarations.length === 1) patch.remove(statement);
  else if (declarations[0] !== variable) patch.replace(listItemSpan(code, declarations, variable), "");
  else {
    const next = declarations[1];
    ensure(variable.name && next?.kind === "variable" && next.name);
    const gap = code.bare({ start: variable.end, end: next.name.start });
    ensure(/^\s*,\s*$/.test(gap) && !["pointerType", "referenceType"].includes(variable.type.kind));
    patch.replace({ start: variable.name.start, end: next.name.start }, "");
  }
}
