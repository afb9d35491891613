/** Fixes for an index or a loop bound that lets an access outside the container. */
import type { Access, Underflow } from "../../flow/facts";
import { nodesIn, statementsOf } from "../../rules/shared/nodes";
import type { Binary, Expression, Subscript } from "../../syntax/tree";
import { addGuard } from "../editing/guard";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { savedBound, stopSaving } from "../loops/loopHead";
import { ensure, offer, refuse } from "../refusal";
import { type ContainerExpression, callText, methodCall, offsetOf, receiverOf, sameReceiver } from "../source/calls";
import type { Code } from "../source/code";
import { isPure, runsWithStatement, writesOf } from "../source/effects";
import { holds, initialValue, integerOf } from "../source/nodes";
import { BINDS, operandText, operatorSpan } from "../source/precedence";
import { atInstead } from "./mapLookup";
import { dataInstead, testNotEmpty } from "./uncheckedAccess";

export function outOfBoundsFixes(code: Code, access: Access): Fix[] {
  const node = code.expression(access.node);
  ensure(node.kind === "subscript");
  const on = receiverOf(code, node.object);
  const size = methodCall(code, node.index, "size");
  if (size && sameReceiver(code, size, on) && isPure(code, size.node)) {
    const asPointer = offer(() => dataInstead(code, node, on, true));
    return asPointer.length > 0 ? asPointer : offer(() => backInstead(code, node, on));
  }
  return offer(
    () => (access.onlyReserved ? resizeInstead(code, node, on) : []),
    // With only reserved capacity, writes through `data()` would still add no elements.
    () => (integerOf(node.index) === 0 && !access.onlyReserved ? dataInstead(code, node, on, false) : []),
    () => tightenTest(code, access, node),
    () => askForSizeEachTime(code, node, on),
    () => atInstead(code, node, on),
  );
}

function backInstead(code: Code, node: Subscript, on: ContainerExpression): Fix {
  const back = callText(code, on, "back");
  return new Patch(code).replace(node, back).unsafe(`Use \`${back}\``);
}

function resizeInstead(code: Code, node: Subscript, on: ContainerExpression): Fix {
  const calls = nodesIn(code.root).flatMap((each) => methodCall(code, each, "reserve", "insert") ?? []);
  const [reserve, other] = calls.filter((call) => sameReceiver(code, call, on));
  ensure(reserve?.name === "reserve" && !other && reserve.node.end <= node.start);
  // `resize` needs a default constructor.
  const { element } = on.container;
  const ownName = element.kind === "class" ? element.declaration.name?.parts.at(-1)?.name : undefined;
  const constructors =
    element.kind === "class"
      ? element.declaration.members.filter(
          (member) => member.kind === "function" && member.name.parts.at(-1)?.name === ownName,
        )
      : [];
  ensure(element.kind !== "unknown" && constructors.length === 0);
  return new Patch(code)
    .replace(reserve.node, callText(code, on, "resize", ...reserve.arguments.map((each) => code.text(each))))
    .unsafe("Use `resize`, which makes the elements");
}

/** The comparison that keeps an index below a bound, from whichever side it is written. */
function boundTest(
  code: Code,
  test: Expression,
  index: Expression,
): { test: Binary; index: Expression; operator: string } {
  ensure(test.kind === "binary" && !test.fromMacro);
  if (code.same(test.left, index)) return { test, index: test.left, operator: test.operator };
  ensure(code.same(test.right, index));
  return { test, index: test.right, operator: test.operator.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<")) };
}

function tightenTest(code: Code, access: Access, node: Subscript): Fix {
  const { base, by } = offsetOf(code, node.index);
  ensure(access.side === "end" && node.index.kind !== "update");
  const { test, index, operator } = boundTest(code, code.expression(access.test), base);
  const bound = index === test.left ? test.right : test.left;
  ensure(methodCall(code, bound, "size") ?? savedBound(code, bound));
  const patch = new Patch(code);
  if (by > 0 && operator === "<") {
    return patch
      .replaceExpression(index, code.text(node.index), BINDS.sum)
      .unsafe(`Test \`${code.text(node.index)}\` against the size`);
  }
  ensure(by === 0 && (operator === "<=" || operator === ">"));
  const written = test.operator.length === 2 ? test.operator.charAt(0) : `${test.operator}=`;
  // If every pass makes the access, the last one cannot have been meant. A loop from 1 may have meant `v[i - 1]`.
  const loop = code.parent(test);
  const isCertain =
    loop?.kind === "for" &&
    loop.initializer?.kind === "declarations" &&
    integerOf(initialValue(loop.initializer.declarations[0])) === 0 &&
    statementsOf(loop.body)[0] === code.statementOf(node) &&
    runsWithStatement(code, node, code.statementOf(node));
  return patch
    .replace(operatorSpan(code, test.left, test.right), written)
    .finish(`Compare with \`${written}\``, isCertain);
}

function askForSizeEachTime(code: Code, node: Subscript, on: ContainerExpression): Fix {
  for (const loop of code.loopsAround(node)) {
    const condition = loop.kind === "rangeFor" ? undefined : loop.condition;
    const saved = condition?.kind === "binary" ? savedBound(code, condition.right) : undefined;
    if (condition?.kind !== "binary" || !saved || !sameReceiver(code, saved, on)) continue;
    ensure(code.facts.changes.some((change) => holds({ start: saved.node.end, end: loop.end }, change.node)));
    const patch = new Patch(code);
    stopSaving(code, patch, condition.right, loop);
    return patch.unsafe(`Call \`${code.text(saved.node)}\` each time`);
  }
  return refuse();
}

export function underflowFix(code: Code, underflow: Underflow): Fix {
  if (underflow.kind === "countdown") return countDownSafely(code, underflow);
  const { node, amount } = underflow;
  const use = code.expression(underflow.use);
  ensure(node.kind === "binary" && node.operator === "-" && !node.fromMacro);
  const size = operandText(code, node.left, BINDS.sum);
  const patch = new Patch(code);
  if (underflow.kind === "index") {
    ensure(isPure(code, node.left));
    const on = methodCall(code, node.left);
    if (on && amount === 1) return testNotEmpty(code, use, on);
    const subject = on?.receiver ?? node.left;
    const guard = { passes: `${size} >= ${amount}`, fails: `${size} < ${amount}`, subject };
    return addGuard(code, patch, use, guard).unsafe(`Test that \`${size}\` is at least ${amount}`);
  }
  ensure(use.kind === "binary" && (use.left === node || use.right === node));
  const { index, operator } = boundTest(code, use, use.left === node ? use.right : use.left);
  const loop = code.parent(use);
  ensure(operator !== "==" && (operator !== "!=" || loop?.kind === "for" || loop?.kind === "while"));
  const isSimpler = integerOf(node.right) === 1 && (operator === "<=" || operator === ">");
  const sum = `${operandText(code, index, BINDS.sum)} + ${operandText(code, node.right, BINDS.product)}`;
  const text = isSimpler
    ? `${operandText(code, index, BINDS.sum)} ${operator === "<=" ? "<" : ">="} ${size}`
    : `${sum} ${operator === "!=" ? "<" : operator} ${size}`;
  return patch.replaceExpression(use, text, BINDS.order).safe(`Write it as \`${text}\``);
}

/** `for (size_t i = n - 1; i >= 0; --i)` as `for (size_t i = n; i-- > 0;)`. */
function countDownSafely(code: Code, { loop, variable, node }: Extract<Underflow, { kind: "countdown" }>): Fix {
  ensure(
    loop.kind === "for" && !loop.fromMacro && loop.condition === node && loop.initializer?.kind === "declarations",
  );
  const { step } = loop;
  ensure(step?.kind === "update" && step.operator === "--" && code.variable(step.operand) === variable);
  ensure(writesOf(code, variable, loop.body).length === 0);
  const start = initialValue(loop.initializer.declarations.find((each) => each === variable.declaration)) ?? refuse();
  const { base, by } = offsetOf(code, start);
  const count = by === -1 && start.kind === "binary" ? code.text(base) : `${operandText(code, start, BINDS.sum)} + 1`;
  const test = `${variable.name}-- > 0`;
  return new Patch(code)
    .replace(start, count)
    .replace({ start: node.start, end: step.end }, `${test};`)
    .safe(`Count down with \`${test}\``);
}
