/** Fixes for reading the end, a search result that may be the end, or an empty container. */
import type { Access } from "../../flow/facts";
import type { Expression } from "../../syntax/tree";
import { hoist } from "../editing/copies";
import { addGuard, exitText, wrapInIf } from "../editing/guard";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, offer, refuse } from "../refusal";
import { type Receiver, callText, extraCallText, hasStandard, methodCall, offsetOf, receiverOf } from "../source/calls";
import type { Code } from "../source/code";
import { isPure } from "../source/effects";
import { holds, integerOf, nodesIn, operandsOf } from "../source/nodes";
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
    () => repairTest(code, access, node, operand),
  );
  return repairs.length > 0 ? repairs : offer(() => testAgainstEnd(code, access));
}

/** For `&*c.end()`, `&c[c.size()]` and `&c[0]`, which only want an address. */
export function dataInstead(code: Code, element: Expression, on: Receiver, atEnd: boolean): Fix {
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

/** A test in the wrong sense, or joined to the access by the wrong operator. */
function repairTest(code: Code, { test: shown }: Access, access: Expression, iterator: Expression): Fix {
  const test = code.expression(shown);
  const parent = code.parent(test);
  ensure(test.kind === "binary" && !test.fromMacro && parent && !parent.fromMacro);
  const patch = new Patch(code);
  const isUnequal = isEndTest(code, test, iterator, "!=");
  ensure(isUnequal || isEndTest(code, test, iterator, "=="));
  if (parent.kind === "binary" && parent.operator === "||" && isUnequal) {
    const loop = code.parent(parent);
    ensure(
      holds(parent.right, access) || ((loop?.kind === "while" || loop?.kind === "for") && holds(loop.body, access)),
    );
    ensure(operandsOf(parent, "||").length === 2);
    return patch.replace(operatorSpan(code, parent.left, parent.right), "&&").unsafe("Join the tests with `&&`");
  }
  const guarded =
    parent.kind === "if"
      ? parent.then
      : parent.kind === "binary" && parent.operator === "&&"
        ? parent.right
        : parent.kind === "conditional"
          ? parent.whenTrue
          : undefined;
  ensure(!isUnequal && guarded && holds(guarded, access));
  // If the other branch reads the element too, the test is right and this read is the mistake.
  ensure(!("else" in parent && parent.else) || !nodesIn(parent.else).some((node) => code.same(node, iterator)));
  return patch.replace(operatorSpan(code, test.left, test.right), "!=").unsafe("Test with `!=`");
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
    // Within the branch that found it missing, a second test would only turn the access into dead code.
    const test = access.test && code.parent(access.test);
    ensure(!(test?.kind === "if" && access.verdict === "outside" && holds(test, node)));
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
  // Straight after `clear()`, a test would only turn the access into dead code.
  ensure(
    access.resizedBy?.action.kind !== "clear" ||
      code.parent(code.statementOf(access.resizedBy.node)) !== code.parent(code.statementOf(node)),
  );
  ensure(on.receiver && isPure(code, on.receiver));
  const isQt = on.container.model.library === "qt" && on.container.model.methods.isEmpty;
  const empty = callText(code, on, isQt ? "isEmpty" : "empty");
  const guard = { passes: `!${empty}`, fails: empty, subject: on.receiver };
  return [
    addGuard(code, new Patch(code), node, guard).unsafe(`Test that \`${operandText(code, on.receiver)}\` is not empty`),
  ];
}

function accessedContainer(code: Code, { operand, origin }: Access, node: Expression): Receiver {
  if (node.kind === "subscript") return receiverOf(code, node.object);
  return methodCall(code, node) ?? containerOf(code, offsetOf(code, code.expression(operand)).base, origin);
}
