import type { Lookup } from "../../flow/facts";
import { nodesIn, statementsOf } from "../../rules/shared/nodes";
import type { Expression } from "../../syntax/tree";
import { isTested } from "../editing/guard";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, offer, refuse } from "../refusal";
import { type ContainerCall, callText, extraCallText, methodCall } from "../source/calls";
import type { Code } from "../source/code";
import { isPure, isVisibleAt, mayWrite, writesOf } from "../source/effects";
import { holds, integerOf } from "../source/nodes";
import { BINDS, operandText } from "../source/precedence";
import { declareFind, valueText } from "./mapLookup";

/** The whole test that the first search is part of, and whether it is true of a key that is there. */
interface FirstSearchTest {
  node: Expression;
  whenPresent: boolean;
}

export function repeatedLookupFixes(code: Code, lookup: Lookup): Fix[] {
  const first = methodCall(code, lookup.earlier, "count", "contains", "find") ?? refuse();
  ensure(!first.container.model.duplicateKeys && isPure(code, first.node) && isPure(code, lookup.key));
  if (lookup.presence === "absent") return offer(() => insertAtOnce(code, lookup, first));
  return offer(() => keepIterator(code, lookup, first));
}

function testOf(code: Code, first: ContainerCall): FirstSearchTest {
  const parent = code.parent(first.node);
  let test: FirstSearchTest = { node: first.node, whenPresent: true };
  if (parent?.kind === "binary" && ["==", "!=", ">"].includes(parent.operator)) {
    const other = parent.left === first.node ? parent.right : parent.left;
    const isNothing = first.method.action.kind === "find" ? methodCall(code, other, "end") : integerOf(other) === 0;
    ensure(isNothing && (parent.operator !== ">" || other === parent.right));
    test = { node: parent, whenPresent: parent.operator !== "==" };
  } else ensure(first.method.action.kind !== "find" && isTested(code, first.node));
  const outer = code.parent(test.node);
  return outer?.kind === "unary" && outer.operator === "!" ? { node: outer, whenPresent: !test.whenPresent } : test;
}

function keepIterator(code: Code, lookup: Lookup, first: ContainerCall): Fix {
  const reads = code.facts.lookups.filter(({ operation }) => operation === "subscript" || operation === "at");
  const follows = (node: Expression): boolean =>
    reads.every((each) => each.node !== node || (each.earlier === first.node && each.presence === "present"));
  const repeats = [...new Set(reads.map(({ node }) => node))].filter((node) => follows(node) && !node.fromMacro);
  ensure(repeats.includes(lookup.node) && first.container.model.shape === "map");
  ensure(repeats.every((node) => code.ownAncestors(node).at(-1) === code.ownAncestors(first.node).at(-1)));
  const patch = new Patch(code);
  const holder = code.parent(first.node);
  let iterator: string;
  if (holder?.kind === "variable") {
    const variable = code.bound.declared(holder);
    ensure(first.name === "find" && writesOf(code, variable).length === 0);
    ensure(
      repeats.every(
        (node) => isVisibleAt(code, variable, node) && (holder.type.kind === "autoType" || !mayWrite(code, node)),
      ),
    );
    iterator = variable.name;
  } else {
    const test = testOf(code, first);
    const statement = code.statementOf(first.node);
    const scope = code.parent(statement);
    ensure(repeats.every((node) => holds(scope?.kind === "block" ? scope : statement, node)));
    iterator = declareFind(code, patch, first.node, first, first.arguments[0] ?? refuse(), repeats);
    patch.replaceExpression(
      test.node,
      `${iterator} ${test.whenPresent ? "!=" : "=="} ${extraCallText(code, first, "end")}`,
      BINDS.equality,
    );
  }
  for (const node of repeats) patch.replace(node, valueText(first, iterator));
  // A call in between may change the map in a way that a new search survives, and an iterator does not.
  const last = repeats.reduce((a, b) => (a.start > b.start ? a : b));
  const between = {
    start: first.node.end,
    end: code.loopsAround(last).findLast((loop) => !holds(loop, first.node))?.end ?? code.statementOf(last).end,
  };
  const callsOut = nodesIn(code.root).some(
    (node) =>
      node.kind === "call" &&
      holds(between, node) &&
      !isPure(code, node) &&
      !(repeats.length === 1 && holds(node, last) && !code.loopsAround(last).some((loop) => !holds(loop, first.node))),
  );
  return patch.finish("Search once, and keep the iterator", !callsOut);
}

/** `if (!m.count(k)) m[k] = v;` and `if (!s.count(k)) { s.insert(k); … }`. */
function insertAtOnce(code: Code, lookup: Lookup, first: ContainerCall): Fix {
  const test = testOf(code, first);
  const owner = code.parent(test.node);
  ensure(owner?.kind === "if" && !test.whenPresent && !owner.initializer);
  const [store, ...rest] = statementsOf(owner.then);
  ensure(store?.kind === "expression");
  const { expression } = store;
  let text: string;
  let name = methodCall(code, expression, "insert")?.name;
  if (expression.kind === "assignment") {
    const [stored, given] = [first.container.element, code.bound.typeOf(expression.value)];
    // `emplace` evaluates the value even if the key is present, and constructs the element instead of assigning it.
    ensure(expression.operator === "=" && expression.target === lookup.node && isHarmless(code, expression.value));
    ensure(
      stored.kind === given.kind
        ? (stored.kind !== "unknown" && stored.kind !== "class") || given.kind === "class"
        : expression.value.kind === "literal" &&
            stored.kind !== "class" &&
            (stored.kind !== "container" || expression.value.type === "string"),
    );
    name = "try_emplace";
    text = callText(code, first, name, operandText(code, lookup.key), operandText(code, expression.value));
  } else {
    const insert = methodCall(code, expression, "insert");
    ensure(insert?.node === lookup.node && insert.method.result === "insertion");
    ensure(insert.arguments.every((argument) => argument === lookup.key || isHarmless(code, argument, lookup.key)));
    text = code.text(expression);
  }
  const patch = new Patch(code);
  if (rest.length === 0 && !owner.else) patch.replace(owner, `${text};`);
  else {
    ensure(rest.length > 0);
    patch.replaceExpression(test.node, `${text}.second`).remove(store);
  }
  return patch.safe(`Let \`${name}\` do the search`);
}

/** Whether evaluating the value cannot fail, and does not read the map. */
function isHarmless(code: Code, value: Expression, key?: Expression): boolean {
  if (key && code.same(value, key)) return true;
  if (value.kind === "braces") return key !== undefined && value.elements.every((each) => isHarmless(code, each, key));
  if (value.kind === "member") return (!value.arrow || value.object.kind === "this") && isHarmless(code, value.object);
  return (
    ["name", "literal", "this"].includes(value.kind) ||
    (value.kind === "unary" && value.operator === "-" && isHarmless(code, value.operand))
  );
}
