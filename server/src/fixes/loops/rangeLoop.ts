/** Rewrites a range-`for` whose container changes under it. */
import type { Change } from "../../flow/facts";
import { nodesIn, statementsOf } from "../../rules/shared/nodes";
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, ExpressionStatement, RangeFor, Span, Statement, Variable } from "../../syntax/tree";
import { withoutReference } from "../editing/copies";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import {
  type ContainerCall,
  type ContainerExpression,
  containerText,
  extraCallText,
  hasStandard,
  methodCall,
  receiverOf,
  sameReceiver,
} from "../source/calls";
import type { Code } from "../source/code";
import { isPure, isSteady, mayDeclareBefore, writesOf } from "../source/effects";
import { freshName, nounOf } from "../source/names";
import { holds } from "../source/nodes";
import { BINDS, operandText } from "../source/precedence";
import { declaratorHead, isCopyable } from "../source/types";
import { eraseAndAdvanceText } from "./eraseSites";
import { elementName, filterCondition, filterFix } from "./filter";
import { dropUnusedKey, isCurrentKey } from "./keys";
import { changesLike, isClearedAfter, restOfPass } from "./plainWalk";
import { stepUnlessErased } from "./stepping";
import { tailOf } from "./tail";

export interface RangeLoop {
  loop: RangeFor;
  variable: Variable;
  /** The variable, or the names of its structured binding. */
  symbols: VariableSymbol[];
  on: ContainerExpression;
}

/** A statement that erases the element of this pass. Unless `exact`, it may erase an equal one too, or instead. */
interface ElementErase {
  statement: ExpressionStatement;
  call: ContainerCall;
  exact: boolean;
}

export function rangeLoopOf(code: Code, loop: RangeFor): RangeLoop {
  const { variable } = loop;
  ensure(!loop.fromMacro && !loop.macro && !loop.initializer && variable.kind === "variable" && hasStandard(code, 11));
  const symbols = (variable.bindings ?? [variable]).map((each) => code.bound.declared(each));
  return { loop, variable, symbols, on: receiverOf(code, loop.range) };
}

function sitesOf(code: Code, range: RangeLoop, change: Change): ElementErase[] {
  const sites = nodesIn(range.loop.body).flatMap((statement) => {
    const call = statement.kind === "expression" ? methodCall(code, statement.expression, "erase") : undefined;
    if (!call || statement.kind !== "expression" || !sameReceiver(code, call, range.on)) return [];
    const exact = erasesElement(code, range, call);
    return exact === undefined ? [] : [{ statement, call, exact }];
  });
  ensure(sites.some(({ statement }) => holds(statement, change.node)));
  ensure(
    range.variable.type.kind === "referenceType" || range.symbols.every((each) => writesOf(code, each).length === 0),
  );
  return sites;
}

/** Nothing if the call erases something else; otherwise whether it erases just that element. */
function erasesElement(code: Code, { loop, variable, symbols }: RangeLoop, call: ContainerCall): boolean | undefined {
  const { model } = call.container;
  const isElement = (node: Expression): boolean => !variable.bindings && code.variable(node) === symbols[0];
  const isKey = (node: Expression | undefined): boolean =>
    isCurrentKey(code, node, call.container, { body: loop.body, variable, isElement, isIterator: () => false });
  const [argument] = call.arguments;
  const at = call.method.action.kind === "erase" ? call.method.action.at : undefined;
  if (model.iteratesValues) return undefined;
  if (at === "key" || at === "value") return isKey(argument) ? at === "key" && !model.duplicateKeys : undefined;
  if (argument?.kind !== "call") return undefined;
  const lookup = methodCall(code, argument, "find");
  if (lookup) return at === "position" && isKey(lookup.arguments[0]) ? !model.duplicateKeys : undefined;
  const search = code.bound.calleeOf(argument);
  const wanted = at === "position" ? "std::find" : "std::remove";
  const isSearch = search.kind === "algorithm" && search.algorithm.name === wanted;
  return isSearch && methodCall(code, argument.arguments[0], "begin") && isKey(argument.arguments[2])
    ? false
    : undefined;
}

export function filterInsteadOfRangeLoop(code: Code, range: RangeLoop, change: Change): Fix {
  const { loop, variable, symbols, on } = range;
  const [site, other] = sitesOf(code, range, change);
  ensure(site && !other);
  const condition = filterCondition(loop.body, site.statement, () => false);
  const parameter = variable.name?.name ?? elementName(code, on);
  ensure(!variable.bindings || on.container.model.shape === "map");
  // A declared type may convert the element.
  const declared = variable.type.kind === "referenceType" ? variable.type.target : variable.type;
  ensure(
    declared.kind === "autoType" ||
      symbols[0]?.type.kind === on.container.element.kind ||
      on.container.model.shape === "map",
  );
  const reads = symbols.flatMap((symbol, index) =>
    code.usesOf(symbol, condition).map((node) => {
      const text = variable.bindings ? `${parameter}.${index === 0 ? "first" : "second"}` : parameter;
      return { node, start: node.start, end: node.end, text };
    }),
  );
  return filterFix(code, { loop, on, condition, parameter, reads, safe: site.exact });
}

export function iteratorLoopInstead(code: Code, range: RangeLoop, change: Change): Fix {
  const { loop, variable, symbols, on } = range;
  const patch = new Patch(code);
  const cursor = freshName(code, "it", "iter", "position");
  const needsElement = (statement: Span): boolean =>
    variable.type.kind === "referenceType" && symbols.some(({ name }) => code.mentions(statement, name) > 0);
  const sites = sitesOf(code, range, change)
    .map((site) => ({ ...site, tail: tailOf(code, site.statement, loop, () => false) }))
    .filter(({ tail }) => tail.ending !== "leave");
  ensure(sites.length > 0 && sites.every(({ tail }) => !tail.own.some(needsElement)));
  // With a copy of the element, the pass could erase by its key twice. An iterator would take the next element.
  const erasesAgain = (statement: Statement): boolean => sites.some((site) => holds(statement, site.statement));
  ensure(sites.every(({ tail }) => !tail.own.some(erasesAgain)));

  const head = `auto ${cursor} = ${extraCallText(code, on, "begin")}; ${cursor} != ${extraCallText(code, on, "end")};`;
  const isUsed = symbols.some(
    ({ name }) =>
      code.mentions(loop.body, name) > sites.reduce((sum, site) => sum + code.mentions(site.statement, name), 0),
  );
  openLoop(code, patch, range, head, isUsed ? `${code.text(variable)} = *${cursor};` : undefined);
  for (const { call } of sites) {
    patch.replace(call.node, eraseAndAdvanceText(code, call, cursor));
    dropUnusedKey(code, patch, call, loop.body);
  }
  const keepsEveryStatement = stepUnlessErased(code, patch, {
    loop,
    stepText: `++${cursor};`,
    stepStatement: undefined,
    erasures: sites,
    needsElement: (statement) => needsElement(statement) || erasesAgain(statement),
  });
  return patch.finish("Erase through an iterator loop", keepsEveryStatement && sites.every(({ exact }) => exact));
}

/** For a loop that appends. Never safe: the author may or may not want the new elements visited. */
export function indexLoopInstead(code: Code, range: RangeLoop, change: Change, visitsNew: boolean): Fix {
  const { loop, variable, symbols, on } = range;
  const { model } = on.container;
  ensure(change.kind === "insertBack" && model.iterators === "random" && model.methods["operator[]"]);
  // An erase that a callee hides would leave a saved count too high.
  ensure(change.calls.length === 0 || changesLike(code, range, change).every(({ kind }) => kind === "insertBack"));
  ensure(visitsNew || !isClearedAfter(code, range, change));
  const patch = new Patch(code);
  const index = freshName(code, "i", "index", "position");
  const size = extraCallText(code, on, "size");
  const count = freshName(code, "count", "n", "old size");
  const type = model.signedSize
    ? "int"
    : code.mentions({ start: 0, end: code.source.length }, "size_t") > 0
      ? "size_t"
      : "std::size_t";
  const head = visitsNew
    ? `${type} ${index} = 0; ${index} < ${size}; ++${index}`
    : `${type} ${index} = 0, ${count} = ${size}; ${index} < ${count}; ++${index}`;

  // A reference to the element would die with the append, where the pass or the callee goes on to use it.
  const later = restOfPass(code, loop, change.node);
  const isLent = (use: Expression): boolean => {
    const parent = code.parent(use);
    return change.calls.length > 0 && holds(change.node, use) && !(parent?.kind === "member" && parent.arrow);
  };
  const goesStale =
    variable.type.kind === "referenceType" &&
    change.invalidation.references !== "none" &&
    symbols.some((symbol) => code.mentions(later, symbol.name) > 0 || code.usesOf(symbol).some(isLent));
  let declaration = code.text(variable);
  if (goesStale) {
    ensure(isCopyable(code, on.container.element) && symbols.every((each) => writesOf(code, each).length === 0));
    const { start, end } = declaratorHead(code, variable);
    declaration = withoutReference(code.source.slice(start, end)) + code.source.slice(end, variable.end);
  }
  openLoop(code, patch, range, head, `${declaration} = ${operandText(code, loop.range, BINDS.postfix)}[${index}];`);
  return patch.unsafe(
    visitsNew ? "Loop by index, over the new elements too" : "Loop by index over the elements that were there",
  );
}

export function loopOverCopy(code: Code, { loop, variable, symbols, on }: RangeLoop): Fix {
  ensure(isCopyable(code, on.container) && mayDeclareBefore(code, loop) && on.container.model.layout !== "view");
  // Changes to the elements would be lost with the copy.
  ensure(variable.type.kind !== "referenceType" || symbols.every((each) => writesOf(code, each).length === 0));
  const copy = freshName(code, `${nounOf(loop.range)} copy`, "snapshot");
  const isConst = variable.type.kind !== "referenceType" || variable.type.target.isConst;
  return new Patch(code)
    .before(loop, `${isConst ? "const " : ""}auto ${copy} = ${containerText(code, on)};`)
    .replace(loop.range, copy)
    .unsafe(`Loop over a copy of \`${containerText(code, on)}\``);
}

/** Puts a new head on the loop, and declares its variable at the top of the body. */
export function openLoop(
  code: Code,
  patch: Patch,
  { loop, variable }: RangeLoop,
  head: string,
  declaration: string | undefined,
): void {
  ensure(isPure(code, loop.range) && isSteady(code, loop.range, loop.body, loop.body));
  const close = code.traits.bare.lastIndexOf(")", loop.body.start - 1);
  patch.replace(
    { start: variable.start, end: loop.range.end + code.bare({ start: loop.range.end, end: close }).trimEnd().length },
    head,
  );
  const first = statementsOf(loop.body)[0] ?? refuse();
  ensure(mayDeclareBefore(code, first));
  if (declaration) patch.before(first, declaration);
}
