/** Fixes for reading the end, a search result that may be the end, or an empty container. */
import type { Access } from "../../flow/facts";
import { nodesIn } from "../../rules/shared/nodes";
import type { Expression } from "../../syntax/tree";
import { hoist } from "../editing/copies";
import { addGuard, exitText, wrapInIf } from "../editing/guard";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, offer, refuse } from "../refusal";
import {
  type ContainerExpression,
  callText,
  containerText,
  extraCallText,
  hasMethod,
  hasStandard,
  methodCall,
  offsetOf,
  receiverOf,
} from "../source/calls";
import type { Code } from "../source/code";

import { holds, integerOf, operandsOf } from "../source/nodes";
import { containerOf, endTextOf } from "../source/origins";
import { BINDS, operandText, operatorSpan, withParentheses } from "../source/precedence";
import { ifText } from "../source/style";
import { lastElementFixes } from "./iteratorArithmetic";

export function endDereferenceFixes(code: Code, access: Access): Fix[] {
  const [node, operand] = [code.expression(access.node), code.expression(access.operand)];
  if (access.side !== "end" || !["dereference", "erase"].includes(access.operation)) return [];
  const end = methodCall(code, operand, "end");
  if (end) {
    const asPointer = offer(() => dataInstead(code, node, end, true));
    return asPointer.length > 0 ? asPointer : lastElementFixes(code, operand, operand, false);
  }
  const repairs = offer(
    () => testFirst(code, access),
    () => joinWithAnd(code, access),
    () => turnTestRound(code, access),
  );
  return repairs.length > 0 || failsOnEveryPath(code, access) ? repairs : offer(() => testAgainstEnd(code, access));
}

/** For `&*c.end()`, `&c[c.size()]` and `&c[0]`, which only want an address. */
export function dataInstead(code: Code, element: Expression, on: ContainerExpression, atEnd: boolean): Fix {
  const address = code.parent(element);
  const { model, isConst } = on.container;
  ensure(address?.kind === "unary" && address.operator === "&" && element.kind !== "member" && hasStandard(code, 11));
  // Before C++17 a string's `data()` is const.
  ensure(model.shape !== "string" || isConst || hasStandard(code, 17));
  const text = atEnd
    ? `${callText(code, on, "data")} + ${extraCallText(code, on, "size")}`
    : callText(code, on, "data");
  return new Patch(code).replaceExpression(address, text, atEnd ? BINDS.sum : BINDS.postfix).safe(`Use \`${text}\``);
}

function isEndTest(code: Code, node: Expression, iterator: Expression, operator: "==" | "!="): boolean {
  if (node.kind !== "binary" || node.operator !== operator) return false;
  const other = code.same(node.left, iterator) ? node.right : code.same(node.right, iterator) ? node.left : undefined;
  return (
    other !== undefined &&
    (methodCall(code, other, "end", "rend") !== undefined || code.variable(other)?.type.kind === "iterator")
  );
}

/** `*it == x && it != end`. */
function testFirst(code: Code, { node: access, operand }: Access): Fix {
  const iterator = code.expression(operand);
  for (const chain of code.ownAncestors(access)) {
    if (chain.kind !== "binary" || (chain.operator !== "&&" && chain.operator !== "||")) continue;
    if (!holds(chain.left, access) || !isEndTest(code, chain.right, iterator, chain.operator === "&&" ? "!=" : "=="))
      continue;
    const earlier = operandsOf(chain.left, chain.operator);
    const reader = earlier.find((each) => holds(each, access)) ?? refuse();
    const passed = earlier.slice(earlier.indexOf(reader));
    ensure(
      !chain.fromMacro &&
        passed.every((each) => nodesIn(each).every(({ kind }) => kind !== "assignment" && kind !== "update")),
    );
    const spans = [...passed, chain.right].map((each) => withParentheses(code, each));
    const texts = spans.map((span) => code.text(span));
    const patch = new Patch(code);
    spans.forEach((span, index) => patch.replace(span, texts.at(index - 1) ?? ""));
    return patch.safe("Test for the end first");
  }
  return refuse();
}

/** `it != end || *it`, or a merge loop that runs while either side has more. */
function joinWithAnd(code: Code, { test: shown, node: access, operand }: Access): Fix {
  const test = code.expression(shown);
  const chain = code.parent(test);
  ensure(isEndTest(code, test, code.expression(operand), "!=") && chain?.kind === "binary" && chain.operator === "||");
  const loop = code.parent(chain);
  ensure(holds(chain.right, access) || ((loop?.kind === "while" || loop?.kind === "for") && holds(loop.body, access)));
  ensure(!chain.fromMacro && operandsOf(chain, "||").length === 2);
  return new Patch(code).replace(operatorSpan(code, chain.left, chain.right), "&&").unsafe("Join the tests with `&&`");
}

/** Where the access fails on every path, a new test would only turn it into dead code. */
function failsOnEveryPath(code: Code, { node }: Access): boolean {
  return code.facts.accesses.every((each) => each.node !== node || each.verdict === "outside");
}

/** A test that lets only the bad case through. */
function turnTestRound(code: Code, access: Access): Fix {
  const test = code.expression(access.test);
  ensure(failsOnEveryPath(code, access) && !test.fromMacro);
  // If the other side of the test reads the element too, the test is right and this read is the mistake.
  const isRightRead = (each: Access): boolean =>
    each.verdict === "inside" &&
    each.container.id === access.container.id &&
    each.operation === access.operation &&
    each.node.start > test.start &&
    holds(code.parent(code.statementOf(test)) ?? test, each.node);
  ensure(!code.facts.accesses.some(isRightRead));
  const patch = new Patch(code);
  const parent = code.parent(test);
  const negation = [test, parent].find((each) => each?.kind === "unary" && each.operator === "!");
  if (test.kind === "binary") {
    ensure(test.operator === "==" || test.operator === "!=");
    patch.replace(operatorSpan(code, test.left, test.right), test.operator === "==" ? "!=" : "==");
  } else if (negation?.kind === "unary") patch.replace(negation, operandText(code, negation.operand, BINDS.prefix));
  else patch.replace(test, `!${code.text(methodCall(code, test, "empty")?.node ?? refuse())}`);
  return patch.unsafe("Turn the test round");
}

export function uncheckedFindFixes(code: Code, access: Access): Fix[] {
  const reordered = offer(() => testFirst(code, access));
  if (reordered.length > 0) return reordered;
  return offer(
    () => testAgainstEnd(code, access),
    () => atInsteadOfFind(code, access),
  );
}

function testAgainstEnd(code: Code, access: Access): Fix {
  const [node, iterator] = [code.expression(access.node), code.expression(access.operand)];
  const end = endTextOf(code, iterator, access.origin);
  const patch = new Patch(code);
  const title = `Test the result against \`${end}\``;
  if (iterator.kind === "name") {
    const name = code.text(iterator);
    return addGuard(code, patch, node, {
      passes: `${name} != ${end}`,
      fails: `${name} == ${end}`,
      subject: iterator,
    }).unsafe(title);
  }
  const statement = code.statementOf(node);
  ensure(iterator.kind === "call" && statement.kind !== "if");
  const name = hoist(code, patch, iterator, "auto", "it", "found");
  if (statement.kind !== "expression") {
    return patch
      .before(statement, ifText(code.style, `${name} == ${end}`, exitText(code, statement, iterator)))
      .replace(iterator, name)
      .unsafe(title);
  }
  const body = code.textWith(statement, [{ ...iterator, text: name }]);
  return wrapInIf(code, patch, statement, `${name} != ${end}`, body).unsafe(title);
}

/** `m.find(k)->second`. */
function atInsteadOfFind(code: Code, access: Access): Fix {
  const node = code.expression(access.node);
  const find = methodCall(code, code.expression(access.operand), "find");
  const key = find?.arguments[0];
  ensure(key && node.kind === "member" && node.member.name === "second" && hasStandard(code, 11));
  // `find` may take any comparable type, and `at` only the key's own.
  const keyType = code.bound.typeOf(key);
  ensure(keyType.kind !== "container" || keyType.model.layout !== "view");
  return new Patch(code)
    .replace(node, callText(code, find, "at", code.text(key)))
    .unsafe("Use `at()`, which throws if the key is missing");
}

export function emptyAccessFixes(code: Code, access: Access): Fix[] {
  const reordered = offer(() => testFirst(code, access));
  if (reordered.length > 0) return reordered;
  const node = code.expression(access.node);
  const on = accessedContainer(code, access, node);
  const isFirst =
    node.kind === "subscript"
      ? integerOf(node.index) === 0
      : (methodCall(code, node, "front") ??
          methodCall(code, node.kind === "unary" ? node.operand : undefined, "begin")) !== undefined;
  const asPointer = isFirst ? offer(() => dataInstead(code, node, on, false)) : [];
  if (asPointer.length > 0) return asPointer;
  if (failsOnEveryPath(code, access)) return [turnTestRound(code, access)];

  return [testNotEmpty(code, node, on)];
}

export function testNotEmpty(code: Code, access: Expression, on: ContainerExpression): Fix {
  const empty = extraCallText(code, on, hasMethod(code, on.container, "isEmpty") ? "isEmpty" : "empty");
  const guard = { passes: `!${empty}`, fails: empty, subject: on.receiver ?? refuse() };
  return addGuard(code, new Patch(code), access, guard).unsafe(`Test that \`${containerText(code, on)}\` is not empty`);
}

function accessedContainer(code: Code, { operand, origin }: Access, node: Expression): ContainerExpression {
  if (node.kind === "subscript") return receiverOf(code, node.object);
  return methodCall(code, node) ?? containerOf(code, offsetOf(code, code.expression(operand)).base, origin);
}
