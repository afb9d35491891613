import type { Change, Death, HandleUse } from "../../flow/facts";
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, Node } from "../../syntax/tree";
import { statementAfter } from "../editing/copies";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { eraseLoopAround, repairEraseLoop } from "../loops/eraseLoop";
import { eraseAndAdvanceText, eraseReturnsNext, isReverse, renewReverseText } from "../loops/eraseSites";
import { filterInsteadOfLoop } from "../loops/filter";
import { headStepOf, isStepOf, savedBound, stopSaving } from "../loops/loopHead";
import { iteratorLoopOf } from "../loops/plainWalk";
import { walkSnapshot } from "../loops/snapshot";
import { stepFirst } from "../loops/stepFirst";
import { ensure, offer, refuse } from "../refusal";
import { type ContainerCall, baseOperand, extraCallText, hasStandard, methodCall, offsetOf } from "../source/calls";
import type { Code } from "../source/code";
import { isVisibleAt, keepsIndices, mayDeclareBefore, mayJumpIn, mayWrite, writesOf } from "../source/effects";
import { freshName, nounOf } from "../source/names";
import { holds } from "../source/nodes";
import { isCopyable } from "../source/types";

export function eraseLoopFixes(code: Code, erase: Node): Fix[] {
  return offer(
    () => repairEraseLoop(code, eraseLoopAround(code, erase)),
    () => filterInsteadOfLoop(code, eraseLoopAround(code, erase)),
  );
}

export function invalidIteratorFixes(code: Code, use: HandleUse): Fix[] {
  const { death } = use.handle;
  const iterator = use.variable;
  if (!death || !iterator || use.inCallee) return [];
  const { change } = death;
  const loopFixes =
    change.calls.length > 0
      ? calleeLoopFixes(code, iterator, death)
      : death.outer
        ? []
        : eraseLoopFixes(code, change.node);
  if (loopFixes.length > 0) return loopFixes;
  if (death.outer) return offer(() => readBeforeChange(code, use, iterator, change));
  return offer(
    () => askForEndEachTime(code, use, change),
    () => takeInsertResult(code, iterator, change),
    () => takeEraseResult(code, use, iterator, change),
    () => renewReverseIterator(code, iterator, change),
    () => keepIndex(code, iterator, change),
    () => readBeforeChange(code, use, iterator, change),
  );
}

function calleeLoopFixes(code: Code, iterator: VariableSymbol, death: Death): Fix[] {
  const fixes = [stepFirst, walkSnapshot];
  return offer(...fixes.map((fix) => () => fix(code, iteratorLoopOf(code, iterator, death.change.node), death)));
}

function askForEndEachTime(code: Code, use: HandleUse, change: Change): Fix {
  const saved = code.expression(use.node);
  const end = savedBound(code, saved) ?? refuse();
  ensure(use.use === "compare");
  const [loop] = code
    .loopsAround(saved)
    .filter((each) => holds(each, change.node))
    .slice(-1);
  const isConditional = code
    .ancestors(code.expression(change.node))
    .some((node) => loop && holds(loop.body, node) && (node.kind === "if" || node.kind === "switch"));
  // A loop that inserts in every pass would never reach the new end.
  ensure(!loop || change.action.kind !== "insert" || isConditional);
  const patch = new Patch(code);
  stopSaving(code, patch, saved, loop ?? saved);
  // After an insert, the saved end may have been meant to leave the new elements out.
  return patch.finish(`Call \`${code.text(end.node)}\` each time`, change.action.kind === "erase");
}

/** The change as a statement of its own, before which the iterator can be set. */
function changeCall(code: Code, iterator: VariableSymbol, change: Change): ContainerCall {
  const call = methodCall(code, code.expression(change.node)) ?? refuse();
  ensure(code.parent(call.node)?.kind === "expression" && iterator.type.kind === "iterator" && !iterator.type.isConst);
  ensure(isVisibleAt(code, iterator, call.node) && code.ownAncestors(call.node).includes(code.root));
  return call;
}

function takeInsertResult(code: Code, iterator: VariableSymbol, change: Change): Fix {
  const call = changeCall(code, iterator, change);
  const { action, result } = call.method;
  ensure(action.kind === "insert" && action.at === "position" && !action.many && result === "iterator");
  ensure(code.variable(call.arguments[0]) === iterator);
  const patch = new Patch(code);
  const next = statementAfter(code, code.statementOf(call.node));
  const stepped = next?.kind === "expression" ? next.expression : undefined;
  // A step straight after it shows that the author expects to stand on the new element.
  if (
    stepped &&
    (isStepOf(code, stepped, iterator) ||
      (stepped.kind === "assignment" && stepped.operator === "+=" && code.variable(stepped.target) === iterator))
  ) {
    return patch
      .insert(call.node.start, `${iterator.name} = `)
      .safe(`Continue from the iterator that \`${call.name}\` returns`);
  }
  ensure(hasStandard(code, 11));
  return patch
    .replace(call.node, `${iterator.name} = ${patch.std("next")}(${code.text(call.node)})`)
    .unsafe(`Keep \`${iterator.name}\` on its element with the iterator that \`${call.name}\` returns`);
}

/** Assigns the result of an erase to an iterator that no loop steps. */
function takeEraseResult(code: Code, use: HandleUse, iterator: VariableSymbol, change: Change): Fix {
  const call = changeCall(code, iterator, change);
  const [position, last] = call.arguments;
  ensure(call.name === "erase" && position && eraseReturnsNext(code, call.container) && !isReverse(iterator));
  ensure(code.loopsAround(call.node).every((loop) => !headStepOf(code, loop, iterator)));
  const title = "Continue from the iterator that `erase` returns";
  const patch = new Patch(code);
  if (last) {
    ensure(code.variable(last) === iterator || (code.variable(position) === iterator && use.use !== "step"));
    return patch.insert(call.node.start, `${iterator.name} = `).finish(title, code.variable(last) === iterator);
  }
  const isStepped = position.kind === "update" && position.operator === "++" && !position.prefix;
  ensure(code.variable(isStepped ? position.operand : position) === iterator);
  ensure(isStepped || ["compare", "insertAt", "return"].includes(use.use));
  return patch
    .replace(call.node, eraseAndAdvanceText(code, call, iterator.name))
    .finish(title, isStepped || use.use === "insertAt");
}

/** `erase(r.base())` erases the element after `*r`, and not `*r` itself. */
function renewReverseIterator(code: Code, iterator: VariableSymbol, change: Change): Fix {
  const call = changeCall(code, iterator, change);
  const [position, extra] = call.arguments;
  ensure(call.name === "erase" && position && !extra && code.variable(baseOperand(code, position)) === iterator);
  const [loop] = code.loopsAround(call.node);
  ensure(loop && !headStepOf(code, loop, iterator));
  const hasStepped = writesOf(code, iterator, loop.body).every(({ end }) => end <= call.node.start);
  const patch = new Patch(code);
  patch.replace(call.node, renewReverseText(code, patch, call, iterator, code.text(position)));
  return patch.finish("Continue from the iterator that `erase` returns", hasStepped);
}

/** For a change that may reallocate, but keeps the iterator's element at its index. */
function keepIndex(code: Code, iterator: VariableSymbol, change: Change): Fix {
  const call = changeCall(code, iterator, change);
  const [position] = call.arguments;
  const behind = position && change.action.kind === "insert" ? offsetOf(code, position) : undefined;
  const insertsBehind =
    behind && behind.by > 0 && position?.kind !== "update" && code.variable(behind.base) === iterator;
  ensure(keepsIndices(change) || insertsBehind);
  const { model } = call.container;
  ensure(model.iterators === "random" && ["sequence", "string"].includes(model.shape) && !isReverse(iterator));
  const statement = code.statementOf(call.node);
  ensure(hasStandard(code, 11) && mayDeclareBefore(code, statement));
  const index = freshName(code, "offset", `${iterator.name} offset`);
  const begin = extraCallText(code, call, "begin");
  return new Patch(code)
    .before(statement, `const auto ${index} = ${iterator.name} - ${begin};`)
    .after(statement, `${iterator.name} = ${begin} + ${index};`)
    .unsafe(`Carry \`${iterator.name}\` across \`${call.name}\` as an index`);
}

function readBeforeChange(code: Code, use: HandleUse, iterator: VariableSymbol, change: Change): Fix {
  const read = code.expression(use.operation);
  ensure(use.use === "dereference" && hasStandard(code, 11));
  const statement = code.statementOf(change.node);
  const block = code.parent(statement) ?? refuse();
  // In the same block, so that the read is made on no path that did not make it before.
  ensure(code.parent(code.statementOf(read)) === block && read.start >= statement.end);
  ensure(code.usesOf(iterator, block).filter(({ start }) => start >= statement.end).length === 1);
  ensure(isValueRead(code, read) && writesOf(code, iterator, statement).length === 0);
  ensure(
    isVisibleAt(code, iterator, statement) &&
      mayDeclareBefore(code, statement) &&
      runsUnconditionally(code, read, statement.end),
  );
  const name = freshName(
    code,
    read.kind === "member" && !["first", "second"].includes(read.member.name) ? nounOf(read) : "",
    "value",
    "saved",
  );
  return new Patch(code)
    .before(statement, `const auto ${name} = ${code.text(read)};`)
    .replaceExpression(read, name)
    .unsafe(`Read \`${code.text(read)}\` before the change`);
}

function isValueRead(code: Code, read: Expression): boolean {
  const parent = code.parent(read);
  const isCallee = parent?.kind === "call" && parent.callee === read;
  const escapes = parent?.kind === "return" && code.bound.returnsReference;
  return (
    !isCallee &&
    !escapes &&
    code.variable(read.kind === "member" ? read.object : read.kind === "unary" ? read.operand : undefined) !==
      undefined &&
    !mayWrite(code, read) &&
    isCopyable(code, code.bound.typeOf(read))
  );
}

function runsUnconditionally(code: Code, read: Expression, from: number): boolean {
  return !mayJumpIn(code, { start: from, end: code.statementOf(read).start }, true);
}
