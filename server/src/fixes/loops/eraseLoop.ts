/** Repairs a loop that erases under its own iterator or index. */
import { nodesIn } from "../../rules/shared/nodes";
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, Loop, Node, Statement } from "../../syntax/tree";
import { Patch } from "../editing/patch";
import { withComment } from "../editing/statements";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import { methodCall, sameReceiver } from "../source/calls";
import type { Code } from "../source/code";
import { isVisibleAt, mayJumpIn, writesOf } from "../source/effects";
import { holds, initialValue } from "../source/nodes";
import {
  type EraseSite,
  eraseReturnsNext,
  eraseSitesIn,
  isReverse,
  leavesCursorOnNext,
  repairedSiteText,
} from "./eraseSites";
import { dropUnusedKey } from "./keys";
import { boundOf, headStepOf, isStepOf, removeHeadStep, savedBound, stopSaving } from "./loopHead";
import { type Erasure, stepUnlessErased } from "./stepping";
import { tailOf } from "./tail";

export interface EraseLoop {
  loop: Loop;
  cursor: VariableSymbol;
  /** Every statement in it that erases under the cursor. */
  sites: [EraseSite, ...EraseSite[]];
}

/** The innermost enclosing loop whose cursor this call erases at. */
export function eraseLoopAround(code: Code, erase: Node): EraseLoop {
  for (const loop of code.loopsAround(erase)) {
    const condition = loop.kind === "rangeFor" ? undefined : loop.condition;
    for (const cursor of new Set(condition ? nodesIn(condition).flatMap((node) => code.variable(node) ?? []) : [])) {
      const all = eraseSitesIn(code, loop.body, cursor);
      const site = all.find(({ call }) => call.node === erase);
      if (!site) continue;
      const others = all.filter((other) => other !== site && sameReceiver(code, other.call, site.call));
      return { loop, cursor, sites: [site, ...others] };
    }
  }
  return refuse();
}

export function repairEraseLoop(code: Code, eraseLoop: EraseLoop): Fix {
  const { loop, cursor, sites } = eraseLoop;
  const patch = new Patch(code);
  ensure(loop.kind !== "rangeFor" && loop.condition && writesOf(code, cursor, loop.condition).length === 0);
  const headStep = headStepOf(code, loop, cursor);
  const isStep = (statement: Statement): boolean =>
    !headStep && statement.kind === "expression" && isStepOf(code, statement.expression, cursor);
  const needsElement = elementUseTest(code, eraseLoop);

  const erasures: Erasure[] = [];
  let rewritten = false;
  let keepsOrder = true;
  for (const site of sites) {
    const tail = tailOf(code, site.statement, loop, isStep);
    if (tail.ending === "leave") continue;
    const reachesStep = headStep !== undefined || tail.ending === "step";
    if (leavesCursorOnNext(site)) {
      // The loop already undoes its step, as in `erase(begin() + i); --i;`.
      if (tail.own.some((statement) => writesOf(code, cursor, statement).length > 0)) continue;
    } else {
      ensure(reachesStep || (site.by !== "backed" && !tail.shared.some(needsElement)));
      if (reachesStep && isStepBack(code, tail.own[0], cursor)) patch.remove(tail.own.shift() ?? refuse());
      keepsOrder = rewriteSite(code, patch, eraseLoop, site, tail.own.findLast(needsElement)) && keepsOrder;
      rewritten = true;
    }
    if (reachesStep) erasures.push({ statement: site.statement, tail });
  }
  ensure(rewritten || erasures.length > 0);

  const keepsEveryStatement =
    erasures.length === 0 || moveStep(code, patch, eraseLoop, { erasures, headStep, isStep, needsElement });
  const keepsBound = refreshBound(code, patch, eraseLoop);
  const title = keepsOrder ? titleOf(code, eraseLoop, rewritten) : "Erase after the last use of the element";
  return patch.finish(title, keepsOrder && keepsEveryStatement && keepsBound);
}

/** Returns whether the erase stays where it is. It goes after `lastUse`, if its own block still needs the element. */
function rewriteSite(
  code: Code,
  patch: Patch,
  eraseLoop: EraseLoop,
  site: EraseSite,
  lastUse: Statement | undefined,
): boolean {
  const { loop, cursor } = eraseLoop;
  const { statement, call } = site;
  ensure(isSteppedOncePerPass(code, eraseLoop, site));
  const text = repairedSiteText(code, patch, site, cursor);
  if (site.by === "key") dropUnusedKey(code, patch, call, loop.body);
  if (!lastUse) {
    patch.replace(statement.expression, text);
    return true;
  }
  const passed = { start: statement.end, end: lastUse.end };
  ensure(site.by === "cursor" || site.by === "key");
  ensure(!mayJumpIn(code, passed));
  ensure(!writesOf(code, cursor).some((write) => holds(passed, write)));
  ensure(!nodesIn(loop.body).some((node) => holds(passed, node) && call.receiver && code.same(node, call.receiver)));
  const line = withComment(code, statement);
  patch.remove(statement, line).after(lastUse, code.textWith(line, [{ ...statement.expression, text }]));
  return false;
}

interface Plan {
  erasures: Erasure[];
  headStep: Expression | undefined;
  isStep: (statement: Statement) => boolean;
  needsElement: (statement: Statement) => boolean;
}

function moveStep(code: Code, patch: Patch, { loop, cursor }: EraseLoop, plan: Plan): boolean {
  const { erasures, headStep, isStep, needsElement } = plan;
  ensure(erasures.every(({ tail }) => tail.shared.every((each) => stepsOnlyByErasing(code, each, cursor, erasures))));
  if (headStep) {
    ensure(loop.kind === "for");
    const variables = nodesIn(headStep).flatMap((node) => code.variable(node) ?? []);
    const statements = nodesIn(loop.body).filter(({ kind }) => kind === "expression" || kind === "continue");
    ensure(variables.every((variable) => statements.every((statement) => isVisibleAt(code, variable, statement))));
    removeHeadStep(code, patch, loop, headStep);
    const stepText = `${code.text(headStep)};`;
    return stepUnlessErased(code, patch, { loop, stepText, stepStatement: undefined, erasures, needsElement });
  }
  const steps = new Set(erasures.map(({ statement }) => stepAfter(code, statement, isStep)));
  let keepsEveryStatement = true;
  for (const stepStatement of steps) {
    const own = erasures.filter(({ statement }) => stepAfter(code, statement, isStep) === stepStatement);
    const block = code.parent(stepStatement);
    // What follows the step runs after an erase too, so only a step that ends the body may be skipped by `continue`.
    const isLast = block === loop.body && block.kind === "block" && block.statements.at(-1) === stepStatement;
    const stepping = {
      loop,
      stepText: code.text(withComment(code, stepStatement)),
      stepStatement,
      erasures: own,
      needsElement,
    };
    keepsEveryStatement = stepUnlessErased(code, patch, { ...stepping, mayContinue: isLast }) && keepsEveryStatement;
  }
  return keepsEveryStatement;
}

function stepAfter(code: Code, erase: Statement, isStep: Plan["isStep"]): Statement {
  const following = code.ancestors(erase).flatMap((node) => (node.kind === "block" ? node.statements : []));
  return following.find((statement) => statement.start >= erase.end && isStep(statement)) ?? refuse();
}

function stepsOnlyByErasing(code: Code, statement: Statement, cursor: VariableSymbol, erasures: Erasure[]): boolean {
  return writesOf(code, cursor, statement).every((write) => erasures.some((each) => holds(each.statement, write)));
}

function isStepBack(code: Code, statement: Statement | undefined, cursor: VariableSymbol): boolean {
  const update = statement?.kind === "expression" ? statement.expression : undefined;
  return update?.kind === "update" && update.operator === "--" && code.variable(update.operand) === cursor;
}

/** A key that was saved before the cursor moved on names another element than the cursor does. */
function isSteppedOncePerPass(code: Code, { loop, cursor }: EraseLoop, site: EraseSite): boolean {
  const [key] = site.call.arguments;
  const saved = site.by === "key" ? code.variable(key)?.declaration : undefined;
  return (
    !saved || !writesOf(code, cursor, loop.body).some(({ start }) => saved.end <= start && start < site.statement.start)
  );
}

/** The cursor, and the references, pointers and iterators that the body takes from it, all die with the element. */
function elementUseTest(code: Code, { loop, cursor }: EraseLoop): Plan["needsElement"] {
  const names = [cursor.name];
  for (const node of nodesIn(loop.body)) {
    if (node.kind !== "variable") continue;
    const value = initialValue(node);
    const isHandle =
      (value?.kind === "unary" && value.operator === "&") ||
      (cursor.type.kind === "iterator" &&
        code.variable(value) === cursor &&
        writesOf(code, code.bound.declared(node)).length === 0);
    if (node.type.kind !== "referenceType" && !isHandle) continue;
    if (!names.some((name) => node.initializer && code.mentions(node.initializer, name) > 0)) continue;
    names.push(...(node.bindings ?? (node.name ? [node.name] : [])).map(({ name }) => name));
  }
  return (statement) => names.some((name) => code.mentions(statement, name) > 0);
}

/** Returns whether the loop still covers the elements that it was meant to. */
function refreshBound(code: Code, patch: Patch, { loop, cursor, sites: [site] }: EraseLoop): boolean {
  const bound = boundOf(code, loop, cursor);
  const { container } = site.call;
  const { end, iterators } = container.model.invalidation.eraseMiddle;
  // `rend()` wraps `begin()`, so erasing the first element invalidates it.
  const boundDies = site.by === "index" || isReverse(cursor) || end || iterators === "all";
  const variable = code.variable(bound);
  if (!bound || !variable || !boundDies) return true;
  if (writesOf(code, variable, loop).length > 0) return true;
  const saved = savedBound(code, bound);
  ensure(saved && sameReceiver(code, saved, site.call));
  stopSaving(code, patch, bound, loop);
  return !growsIn(code, loop, site);
}

/** In a loop that adds elements, a saved bound may be there on purpose, to leave them out. */
function growsIn(code: Code, loop: Statement, { call }: EraseSite): boolean {
  return nodesIn(loop).some((node) => {
    const other = methodCall(code, node, "insert", "resize", "splice", "assign");
    return other !== undefined && sameReceiver(code, other, call);
  });
}

function titleOf(code: Code, { cursor, sites: [site] }: EraseLoop, rewritten: boolean): string {
  if (!rewritten) return `Step \`${cursor.name}\` only when nothing was erased`;
  return eraseReturnsNext(code, site.call.container)
    ? "Continue from the iterator that `erase` returns"
    : `Step \`${cursor.name}\` before its element is erased`;
}
