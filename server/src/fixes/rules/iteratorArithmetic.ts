/** Operations that an iterator lacks, and those that have a better spelling. */
import type { Evidence } from "../../rules/finding";
import type { Binary, Expression, Update } from "../../syntax/tree";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { eraseAndAdvanceText } from "../loops/eraseSites";
import { eraseIfText } from "../loops/filter";
import { ensure, offer, refuse } from "../refusal";
import {
  type ContainerExpression,
  callText,
  extraCallText,
  hasStandard,
  methodCall,
  sameReceiver,
} from "../source/calls";
import type { Code } from "../source/code";
import { isPure } from "../source/effects";
import { freshName } from "../source/names";
import { integerOf, isNull } from "../source/nodes";
import { endTextOf } from "../source/origins";
import { BINDS, operandText, operatorSpan } from "../source/precedence";
import { bodyText, ifText } from "../source/style";
import { eraseLoopFixes } from "./invalidIterator";

type Unsupported = Extract<Evidence, { kind: "unsupported" }>;

export function unsupportedOperationFixes(code: Code, evidence: Unsupported): Fix[] {
  const { expression, iterator } = evidence;
  switch (evidence.operation) {
    case "offset":
    case "subscript":
      return [stepWithFunction(code, evidence)];
    case "difference":
      return [distanceInstead(code, expression)];
    case "order":
      return [equalityInstead(code, expression)];
    case "reversePosition": {
      const inLoop = eraseLoopFixes(code, expression);
      return inLoop.length > 0 ? inLoop : [basePosition(code, expression, iterator)];
    }
    case "truth":
      return [compareWithEnd(code, iterator)];
    case "algorithm":
      return eraseIfInstead(code, expression);
    case "stepBack":
      return [];
  }
}

function stepWithFunction(code: Code, { expression: node, iterator, container }: Unsupported): Fix {
  ensure(node.kind === "binary" || node.kind === "assignment" || node.kind === "subscript");
  const operands =
    node.kind === "binary" ? [node.left, node.right] : node.kind === "assignment" ? [node.value] : [node.index];
  const amount = operands.find((each) => each !== iterator) ?? refuse();
  const isBack = node.kind !== "subscript" && node.operator.startsWith("-");
  ensure(!isBack || container.model.iterators !== "forward");
  const patch = new Patch(code);
  const from = operandText(code, iterator);
  if (node.kind === "assignment") {
    ensure(isUnused(code, node));
    const step = `${isBack ? "--" : "++"}${operandText(code, iterator, BINDS.prefix)}`;
    if (integerOf(amount) === 1) return patch.replace(node, step).safe(`Use \`${step}\``);
    const type = code.bound.typeOf(amount);
    // The negation of an unsigned number is a huge one.
    if (!isBack || (type.kind === "integer" && !type.unsigned)) {
      const distance = isBack ? `-${operandText(code, amount, BINDS.postfix)}` : operandText(code, amount);
      return patch.replace(node, `${patch.std("advance")}(${from}, ${distance})`).safe("Use `std::advance`");
    }
    ensure(isPure(code, iterator));
  }
  ensure(hasStandard(code, 11));
  const name = isBack ? "prev" : "next";
  const call = `${patch.std(name)}(${from}${integerOf(amount) === 1 ? "" : `, ${operandText(code, amount)}`})`;
  if (node.kind === "assignment") patch.replace(node, `${from} = ${call}`);
  else if (node.kind === "subscript") patch.replaceExpression(node, `*${call}`, BINDS.prefix);
  else patch.replaceExpression(node, call);
  return patch.safe(`Use \`std::${name}\``);
}

function isUnused(code: Code, node: Expression): boolean {
  const parent = code.parent(node);
  if (parent?.kind === "binary" && parent.operator === ",") return parent.left === node || isUnused(code, parent);
  return parent?.kind === "expression" || (parent?.kind === "for" && parent.step === node);
}

/** `std::distance` cannot count backwards here, so it is safe only where one end shows the order. */
function distanceInstead(code: Code, node: Expression): Fix {
  ensure(node.kind === "binary" && !methodCall(code, node.left, "begin") && !methodCall(code, node.right, "end"));
  // `std::distance` needs both iterators to be of one type, and `it - c.cbegin()` may mix two.
  const [left, right] = [node.left, node.right].map((side) => code.bound.typeOf(side));
  ensure(
    left?.kind === "iterator" && right?.kind === "iterator" && !left.container.isConst === !right.container.isConst,
  );
  const patch = new Patch(code);
  patch.replaceExpression(
    node,
    `${patch.std("distance")}(${operandText(code, node.right)}, ${operandText(code, node.left)})`,
  );
  const isInOrder = methodCall(code, node.right, "begin", "rbegin") ?? methodCall(code, node.left, "end", "rend");
  return patch.finish("Use `std::distance`", isInOrder !== undefined);
}

function equalityInstead(code: Code, node: Expression): Fix {
  ensure(node.kind === "binary" && !node.fromMacro);
  const isStrict = node.operator === "<" || node.operator === ">";
  // `a >= b` is the negation of `a < b`.
  const [low, high] =
    node.operator === "<" || node.operator === ">=" ? [node.left, node.right] : [node.right, node.left];
  const isAtEdge = (methodCall(code, high, "end", "rend") ?? methodCall(code, low, "begin", "rbegin")) !== undefined;
  const loop = code.parent(node);
  ensure(isAtEdge || (isStrict && (loop?.kind === "for" || loop?.kind === "while")));
  const operator = isStrict ? "!=" : "==";
  return new Patch(code)
    .replace(operatorSpan(code, node.left, node.right), operator)
    .finish(`Compare with \`${operator}\``, isAtEdge);
}

function basePosition(code: Code, erase: Expression, iterator: Expression): Fix {
  const call = methodCall(code, erase, "erase");
  ensure(call?.arguments.length === 1 && isUnused(code, erase) && hasStandard(code, 11));
  const patch = new Patch(code);
  const position = `${patch.std("next")}(${operandText(code, iterator)}).base()`;
  return patch.replace(iterator, position).safe(`Erase at \`${position}\``);
}

function compareWithEnd(code: Code, iterator: Expression): Fix {
  const parent = code.parent(iterator);
  const isNegated = parent?.kind === "unary" && parent.operator === "!";
  const withNull =
    parent?.kind === "binary" && ["==", "!="].includes(parent.operator) && [parent.left, parent.right].some(isNull);
  const operator = withNull ? parent.operator : isNegated ? "==" : "!=";
  ensure(parent?.kind !== "variable" || code.bound.declared(parent).type.kind === "bool");
  const end = endTextOf(code, iterator);
  return new Patch(code)
    .replaceExpression(
      withNull || isNegated ? parent : iterator,
      `${operandText(code, iterator, BINDS.order)} ${operator} ${end}`,
      BINDS.equality,
    )
    .safe(`Compare with \`${end}\``);
}

/** For `remove_if` over the whole of a set or map, with or without the `erase` around it. */
function eraseIfInstead(code: Code, removal: Expression): Fix[] {
  ensure(removal.kind === "call");
  const callee = code.bound.calleeOf(removal);
  const [first, last, predicate] = removal.arguments;
  const [on, end] = [methodCall(code, first, "begin"), methodCall(code, last, "end")];
  ensure(callee.kind === "algorithm" && callee.algorithm.name === "std::remove_if" && predicate);
  ensure(on && end && sameReceiver(code, on, end) && isPure(code, on.node));
  const erase = methodCall(code, code.parent(removal), "erase");
  ensure(
    !erase ||
      (sameReceiver(code, erase, on) && erase.arguments.slice(1).every((each) => methodCall(code, each, "end"))),
  );
  const whole = erase?.node ?? removal;
  ensure(code.parent(whole)?.kind === "expression");
  const withCall = offer(() => {
    const patch = new Patch(code);
    const { text, name } = eraseIfText(code, patch, on, code.text(predicate));
    return patch.replace(whole, text).safe(`Use ${name}`);
  });
  return withCall.length > 0 ? withCall : offer(() => eraseInLoop(code, whole, on, predicate));
}

function eraseInLoop(code: Code, whole: Expression, on: ContainerExpression, predicate: Expression): Fix {
  const { style } = code;
  const statement = code.statementOf(whole);
  ensure(hasStandard(code, 11) && code.parent(statement)?.kind === "block");
  const cursor = freshName(code, "it", "iter");
  const test = predicate.kind === "name" ? code.text(predicate) : freshName(code, "should erase");
  const braces = style.alwaysBraces;
  const erasing = ifText(style, `${test}(*${cursor})`, `${eraseAndAdvanceText(code, on, cursor)};`, braces);
  const choice = `${erasing}${braces ? style.beforeElse : "\n"}else${bodyText(style, `++${cursor};`, braces)}`;
  const head = `auto ${cursor} = ${extraCallText(code, on, "begin")}; ${cursor} != ${extraCallText(code, on, "end")};`;
  const named = predicate.kind === "name" ? "" : `auto ${test} = ${code.text(predicate)};\n`;
  return new Patch(code)
    .replace(statement, `${named}for${style.afterKeyword}(${head})${bodyText(style, choice)}`)
    .safe("Erase in an iterator loop");
}

/** `position` is meant as the last element: `c.end() - 1`, or a `c.end()` that is read. */
export function lastElementFixes(code: Code, position: Expression, end: Expression, safe: boolean): Fix[] {
  const on = methodCall(code, end, "end");
  const parent = code.parent(position);
  return offer(
    () => {
      const isRead =
        (parent?.kind === "unary" && parent.operator === "*") || (parent?.kind === "member" && parent.arrow);
      // A const iterator gives a const element, which may pick another overload.
      ensure(on && isRead && on.name === "end" && on.container.model.shape !== "map");
      ensure(on.container.model.shape !== "string" || hasStandard(code, 11));
      const back = callText(code, on, "back");
      const text =
        parent.kind === "member" ? back + code.source.slice(position.end, parent.end).replace(/^[\s)]*->/, ".") : back;
      return new Patch(code).replaceExpression(parent, text).finish(`Use \`${back}\``, safe);
    },
    () => {
      const type = code.bound.typeOf(end);
      ensure(hasStandard(code, 11) && (type.kind !== "iterator" || type.container.model.iterators !== "forward"));
      const patch = new Patch(code);
      const text = `${patch.std("prev")}(${operandText(code, end)})`;
      return patch.replaceExpression(position, text).finish(`Use \`${text}\``, safe);
    },
  );
}

export function beforeEndFixes(code: Code, expression: Binary | Update, end: Expression): Fix[] {
  ensure(expression.kind === "update" ? expression.prefix : integerOf(expression.right) === 1);
  return lastElementFixes(code, expression, end, true);
}

export function prefixInstead(code: Code, node: Update): Fix {
  ensure(isUnused(code, node));
  const text = node.operator + operandText(code, node.operand, BINDS.prefix);
  return new Patch(code).replace(node, text).safe(`Use \`${text}\``);
}
