/** `operator[]` that is meant as a lookup. */
import type { Lookup } from "../../flow/facts";
import type { SubscriptPurpose } from "../../rules/finding";
import { nodesIn } from "../../rules/shared/nodes";
import { isDefaultValue } from "../../semantics/bodies/sameExpression";
import type { Expression, If, Subscript } from "../../syntax/tree";

import { exitText, isTested, wrapInIf } from "../editing/guard";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, offer, refuse } from "../refusal";
import {
  type ContainerExpression,
  callText,
  extraCallText,
  hasMethod,
  hasStandard,
  methodCall,
  receiverOf,
} from "../source/calls";
import type { Code } from "../source/code";
import { isPure, isSteady, mayDeclareBefore, mayWrite, runsWithStatement } from "../source/effects";
import { freshName, nounOf } from "../source/names";
import { holds, integerOf, operandsOf } from "../source/nodes";
import { BINDS, operandText } from "../source/precedence";
import { ifText } from "../source/style";
import { isScalar } from "../source/types";

/** A test of `m[k]` against the value that a missing key would be given. */
interface PresenceTest {
  node: Expression;
  /** The test's result for a missing key. */
  whenMissing: boolean;
}

export function subscriptFixes(code: Code, lookup: Lookup, purpose: SubscriptPurpose): Fix[] {
  const { node } = lookup;
  ensure(node.kind === "subscript" && !node.fromMacro);
  const on = receiverOf(code, node.object);
  const withAt = (): Fix => atInstead(code, node, on);
  const withFind = (): Fix => findThenTest(code, node, on);
  const withContains = (): Fix => containsInstead(code, node, on);
  if (purpose === "presence") return offer(withFind, withContains);
  if (purpose === "dereference") return offer(() => findThenUse(code, node, on), withAt);
  const withDefault = (): Fix => findOrDefault(code, node, on);
  if (purpose === "constMap") return offer(withFind, withAt, withDefault);
  // Working code often counts on the zero or the empty container that a missing key gives, and `at` would throw there.
  const sameResult = offer(withFind, withDefault);
  const { element } = on.container;
  const mayWantDefault = isScalar(element) || element.kind === "container" || element.kind === "unknown";
  return sameResult.length === 0 && mayWantDefault ? [] : [...sameResult, ...offer(withAt)];
}

export function atInstead(code: Code, node: Subscript, on: ContainerExpression): Fix {
  ensure(on.container.model.shape !== "map" || hasStandard(code, 11));
  // Qt's `at` gives a const reference, and checks nothing in a release build.
  ensure(on.container.model.methods.at?.some(({ action }) => action.kind === "element" && action.missing === "throws"));
  ensure(!on.container.isConst || !mayWrite(code, node));
  // `s[s.size()]` may be read, and `at` would throw for it.
  ensure(!on.container.model.terminated);
  const missing = on.container.model.shape === "map" ? "key is missing" : "index is out of range";
  return new Patch(code)
    .replace(node, callText(code, on, "at", operandText(code, node.index)))
    .unsafe(`Use \`at()\`, which throws if the ${missing}`);
}

function presenceTest(code: Code, node: Subscript): PresenceTest {
  const parent = code.parent(node);
  const negated = (test: PresenceTest): PresenceTest => {
    const outer = code.parent(test.node);
    return outer?.kind === "unary" && outer.operator === "!"
      ? negated({ node: outer, whenMissing: !test.whenMissing })
      : test;
  };
  const type = code.bound.typeOf(node);
  if (isTested(code, node) && (isScalar(type) || type.kind === "pointer" || type.kind === "optional"))
    return negated({ node, whenMissing: false });
  if (parent?.kind === "binary" && ["==", "!=", ">"].includes(parent.operator)) {
    const other = parent.left === node ? parent.right : parent.left;
    ensure(isDefaultValue(other) && (parent.operator !== ">" || integerOf(parent.right) === 0));
    return negated({ node: parent, whenMissing: parent.operator === "==" });
  }
  const isEmpty = methodCall(code, parent && code.parent(parent), "empty");
  return isEmpty?.receiver === node ? negated({ node: isEmpty.node, whenMissing: true }) : refuse();
}

export function valueText(on: ContainerExpression, iterator: string): string {
  return on.container.model.iteratesValues ? `${iterator}.value()` : `${iterator}->second`;
}

/** Declares the result of `find` for the statement that holds `at`: in the head of an `if` where that is enough. */
export function declareFind(
  code: Code,
  patch: Patch,
  at: Expression,
  on: ContainerExpression,
  key: Expression,
  uses: readonly Expression[],
): string {
  const statement = code.statementOf(at);
  // A search that the old code skipped must be harmless: `p && p->m[k]` is not.
  const isPlain = (node: Expression | undefined): boolean =>
    !node ||
    nodesIn(node).every(
      (part) =>
        ["name", "literal", "this"].includes(part.kind) ||
        (part.kind === "member" && (!part.arrow || part.object.kind === "this")),
    );
  const isEager = runsWithStatement(code, at, statement);
  const mayRunEarly =
    ["if", "return", "expression"].includes(statement.kind) &&
    !on.arrow &&
    isPlain(on.receiver) &&
    isPlain(key) &&
    !("initializer" in statement && statement.initializer);
  const earlier = nodesIn(statement).filter(
    (node) => node.end <= at.start && ["call", "assignment", "update"].includes(node.kind),
  );
  ensure(
    hasStandard(code, 11) && (isEager || (mayRunEarly && earlier.every((node) => isPure(code, code.expression(node))))),
  );
  const name = freshName(code, "it", "found", nounOf(key) && `${nounOf(key)} it`, "entry");
  const declaration = `auto ${name} = ${callText(code, on, "find", operandText(code, key))};`;
  const parent = code.parent(statement);
  const isChained = parent?.kind === "if" && parent.else === statement;
  const showsInitializers = (): boolean => /\bif ?\((?:const )?auto\b[^;\n]*;/.test(code.traits.bare);
  if (
    statement.kind === "if" &&
    !statement.initializer &&
    hasStandard(code, 17) &&
    uses.every((use) => holds(statement, use)) &&
    (isChained || showsInitializers() || !mayDeclareBefore(code, statement))
  ) {
    patch.insert(code.traits.bare.indexOf("(", statement.start) + 1, `${declaration} `);
  } else {
    ensure(mayDeclareBefore(code, statement) && !isChained);
    patch.before(statement, declaration);
  }
  return name;
}

/** Gives the test the same result as before, and lets the uses that it guards share its search. */
function findThenTest(code: Code, node: Subscript, on: ContainerExpression): Fix {
  const test = presenceTest(code, node);
  ensure(!test.node.fromMacro);
  const uses = guardedRepeats(code, node, test);
  const patch = new Patch(code);
  const iterator = declareFind(code, patch, node, on, node.index, uses);
  const end = extraCallText(code, on, "end");
  const value = valueText(on, iterator);
  const rest = code.textWith(test.node, [{ ...node, text: value }]);
  if (test.whenMissing) patch.replaceExpression(test.node, `${iterator} == ${end} || ${rest}`, BINDS.or);
  else patch.replaceExpression(test.node, `${iterator} != ${end} && ${rest}`, BINDS.and);
  for (const use of uses) patch.replace(use, value);
  return patch.unsafe("Look the key up with `find`, which inserts nothing");
}

/** The same subscript again where the test has shown the key to be there, and the map is as it was. */
function guardedRepeats(code: Code, node: Subscript, test: PresenceTest): Expression[] {
  const statement = code.statementOf(node);
  const owner = code
    .ancestors(test.node)
    .find(
      (each): each is If | Extract<Expression, { kind: "conditional" }> =>
        each.kind === "if" || each.kind === "conditional",
    );
  if (!owner || !holds(statement, owner) || owner.condition.kind === "variable" || !isPure(code, node.index)) return [];
  const [passed, failed] = owner.kind === "if" ? [owner.then, owner.else] : [owner.whenTrue, owner.whenFalse];
  const conjuncts = operandsOf(owner.condition, "&&");
  const regions = test.whenMissing
    ? owner.condition === test.node
      ? [failed ?? []].flat()
      : []
    : conjuncts.includes(test.node)
      ? [...conjuncts.slice(conjuncts.indexOf(test.node) + 1), passed]
      : [];
  const repeats = regions
    .flatMap(nodesIn)
    .filter((each): each is Subscript => each.kind === "subscript" && !each.fromMacro && code.same(each, node));
  return repeats.filter((repeat) => {
    const loop = code.loopsAround(repeat).findLast((each) => holds(owner, each));
    const between = { start: node.end, end: loop?.end ?? repeat.start };
    const isChanged = code.facts.changes.some(
      (change) => holds(between, change.node) && !repeats.some((each) => each === change.node),
    );
    return (
      !isChanged &&
      isSteady(code, node, between, repeat) &&
      code.ownAncestors(repeat).includes(owner) &&
      !isKeyWritten(code, node.index, between)
    );
  });
}

function isKeyWritten(code: Code, key: Expression, between: { start: number; end: number }): boolean {
  return nodesIn(key).some((part) => {
    const variable = code.variable(part);
    return variable !== undefined && code.usesOf(variable).some((use) => holds(between, use) && mayWrite(code, use));
  });
}

function containsInstead(code: Code, node: Subscript, on: ContainerExpression): Fix {
  const { node: test, whenMissing } = presenceTest(code, node);
  const key = operandText(code, node.index);
  const patch = new Patch(code);
  if (hasMethod(code, on.container, "contains")) {
    patch.replaceExpression(
      test,
      `${whenMissing ? "!" : ""}${callText(code, on, "contains", key)}`,
      whenMissing ? BINDS.prefix : BINDS.postfix,
    );
    return patch.unsafe("Test for the key with `contains`");
  }
  patch.replaceExpression(test, `${callText(code, on, "count", key)} ${whenMissing ? "==" : "!="} 0`, BINDS.equality);
  return patch.unsafe("Test for the key with `count`");
}

function findThenUse(code: Code, node: Subscript, on: ContainerExpression): Fix {
  const statement = code.statementOf(node);
  ensure(runsWithStatement(code, node, statement) && statement.kind !== "if");
  const patch = new Patch(code);
  const iterator = declareFind(code, patch, node, on, node.index, [node]);
  const end = extraCallText(code, on, "end");
  const value = valueText(on, iterator);
  if (statement.kind === "expression")
    wrapInIf(code, patch, statement, `${iterator} != ${end}`, code.textWith(statement, [{ ...node, text: value }]));
  else
    patch
      .before(statement, ifText(code.style, `${iterator} == ${end}`, exitText(code, statement, node.index)))
      .replace(node, value);
  return patch.unsafe("Look the key up with `find`, and test the result");
}

function findOrDefault(code: Code, node: Subscript, on: ContainerExpression): Fix {
  const type = code.bound.typeOf(node);
  const fallback = type.kind === "bool" ? "false" : type.kind === "pointer" ? "nullptr" : "0";
  ensure(
    isScalar(type) &&
      !(type.kind === "integer" && (type.enumeration || (type.bits ?? 0) < 32)) &&
      !mayWrite(code, node),
  );
  ensure(!code.bound.returnsReference && !["member", "unary"].includes(code.parent(node)?.kind ?? ""));
  const patch = new Patch(code);
  const iterator = declareFind(code, patch, node, on, node.index, [node]);
  const choice = `${iterator} != ${extraCallText(code, on, "end")} ? ${valueText(on, iterator)} : ${fallback}`;
  return patch
    .replaceExpression(node, choice, BINDS.assignment)
    .unsafe(`Look the key up with \`find\`, and give \`${fallback}\` if it is missing`);
}
