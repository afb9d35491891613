/** Turns a test into a comparison of two numbers. */
import type { Purpose, Test } from "../../ir/graph";
import { isEmptyString } from "../../semantics/bodies/sameExpression";
import type { ComparisonOperator, Node } from "../../syntax/tree";
import type { Container } from "../domain/places";
import { type Term, ZERO, constant, freshTerm, plus } from "../domain/terms";
import {
  type Cursor,
  type Iterator,
  type Value,
  isCursor,
  isHandle,
  isIteratorCursor,
  placeOf,
} from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { noteWalk } from "../evidence/loops";
import { notePairing, noteUse, statusOf } from "../evidence/uses";
import { noteShortfall } from "../transfer/arithmetic";
import { adopt } from "../transfer/cursors";
import { noteRanked } from "../transfer/keys";
import { rangeTest } from "./rangeLoops";

/** A test, as a comparison of two numbers. */
export interface Comparison {
  operator: ComparisonOperator;
  left: Term;
  right: Term;
  /** Unsigned arithmetic may have wrapped this side round to a huge number. */
  wraps?: "left" | "right";
  /** For a search: the key is there exactly if the two differ. */
  presence?: Term;
  /** It is about a container or its elements. */
  isPlain?: boolean;
  /** For `empty()` and `size()` as a condition: the container. */
  sized?: Container | undefined;
}

export function comparisonOf(path: Path, test: Test, purpose: Purpose): Comparison | undefined {
  switch (test.kind) {
    case "defined":
      return isTrue(path.analysis.intern(`#${test.condition}`));
    case "range":
      return rangeTest(path, test.hidden);
    case "truth": {
      const argument = path.take(test.operand);
      const value = path.load(argument.value);
      if (purpose === "loop") noteWalk(path, argument);
      if (value.kind === "pointer" && (value.target || value.death)) return isTrue(constant(1));
      markTested(path, argument);
      if (value.kind !== "scalar") return isTrue(freshTerm());
      return {
        ...isTrue(value.term, isAboutContainer(argument, value) || value.term.symbolic.nonNegative),
        sized: value.sizeOf,
      };
    }
    case "compare": {
      const left = path.take(test.left);
      const right = path.take(test.right);
      const comparison = compareOperands(path, test.node, test.operator, left, right, purpose);
      if (purpose === "loop") noteWalk(path, left, right);
      return comparison;
    }
  }
}

export function isTrue(term: Term, isPlain = false): Comparison {
  return { operator: "!=", left: term, right: ZERO.term, isPlain };
}

function isAboutContainer(argument: Argument, value: Value): boolean {
  return (
    placeOf(argument.value)?.enclosingElement !== undefined || (value.kind === "scalar" && value.sizeOf !== undefined)
  );
}

function noteCompared(path: Path, operation: Node, value: Value, { node }: Argument): void {
  if (value.kind !== "pointer" && value.kind !== "scalar")
    noteUse(path, value, { node, operation, use: value.kind === "view" ? "read" : "compare" });
}

function compareOperands(
  path: Path,
  node: Node,
  operator: ComparisonOperator,
  left: Argument,
  right: Argument,
  purpose: Purpose,
): Comparison | undefined {
  let a = path.load(left.value);
  let b = path.load(right.value);
  // An unseen `end()` may be what an iterator at the end is compared with.
  const known = a.kind === "scalar" ? b : b.kind === "scalar" ? a : undefined;
  if (isIteratorCursor(known) && known.origin?.inCallee && statusOf(path, known) === "end") path.doubt();
  if (isIteratorCursor(a)) b = adopt(path, right, a.container, a.reverse);
  else if (isIteratorCursor(b)) a = adopt(path, left, b.container, b.reverse);
  noteCompared(path, node, a, left);
  noteCompared(path, node, b, right);
  if (a.kind === "iterator" || b.kind === "iterator") return ofIterators(path, node, operator, [a, left], [b, right]);
  const isEquality = operator === "==" || operator === "!=";
  if (a.kind === "pointer" || b.kind === "pointer") {
    const [pointer, other] = a.kind === "pointer" ? [a, b] : [b, a];
    const isNull = other.kind === "scalar" && other.term.symbolic === ZERO;
    if (isEquality && isNull && isHandle(pointer) && (pointer.target || pointer.death))
      return { operator, left: constant(1), right: constant(0) };
    return isTrue(freshTerm());
  }
  const text = isEmptyString(right.node) ? path.containerOf(left) : undefined;
  if (text && isEquality) return { operator, left: path.sizeOf(text), right: constant(0), isPlain: true };

  const isPlain = isAboutContainer(left, a) || isAboutContainer(right, b);
  const x = path.termOf(a);
  const y = path.termOf(b);
  if (!isEquality) {
    noteRanked(path, placeOf(left.value), y);
    noteRanked(path, placeOf(right.value), x);
  }
  const types = [path.typeOf(left.node), path.typeOf(right.node)];
  if (types.some(({ kind }) => kind === "float" || (!isEquality && (kind === "class" || kind === "container")))) {
    return isTrue(path.analysis.intern(`${x.key}${operator}${y.key}`), isPlain);
  }
  const comparison = unfolded(operator, x, y, isPlain);
  if (a.kind !== "scalar" || b.kind !== "scalar" || isEquality) return comparison;

  const [isLeftUnsigned, isRightUnsigned] = types.map(
    (type) => type.kind === "integer" && type.unsigned && (type.bits ?? 32) >= 32,
  );
  if (isLeftUnsigned && operator === ">=" && y.symbolic === ZERO && y.offset === 0) {
    const variable = path.variableOf(left.node);
    const { loop } = path.frame.block;
    if (purpose === "loop" && variable && loop && path.frame.isOwn && right.node.kind === "literal") {
      path.recorder.add("underflows", node, "", { kind: "countdown", node: node as Argument["node"], variable, loop });
    }
    return comparison;
  }
  const bound = operator === "<" || operator === "<=" ? b : a;
  if (purpose === "loop" && !noteShortfall(path, bound, node, "bound")) return undefined;
  if (!isLeftUnsigned && !isRightUnsigned) return comparison;
  for (const [side, term] of [
    ["left", x],
    ["right", y],
  ] as const) {
    if (path.relations.atMost(constant(0), term)) continue;
    const mayBeNegative = term.offset < 0 || path.relations.most(constant(0), term) < Infinity;
    if (mayBeNegative) return { operator, left: x, right: y, isPlain, wraps: side };
    if (term.offset === 0 && !term.symbolic.difference && (side === "left" ? isLeftUnsigned : isRightUnsigned))
      path.state.order(constant(0), term);
  }
  return comparison;
}

/** `a - b < 2` is `a < b + 2`. */
function unfolded(operator: ComparisonOperator, left: Term, right: Term, isPlain: boolean): Comparison {
  const ofLeft = right.symbolic === ZERO ? left.symbolic.difference : undefined;
  if (ofLeft)
    return { operator, left: plus(ofLeft[0].term, left.offset), right: plus(ofLeft[1].term, right.offset), isPlain };
  const ofRight = left.symbolic === ZERO ? right.symbolic.difference : undefined;
  if (ofRight)
    return { operator, left: plus(ofRight[1].term, left.offset), right: plus(ofRight[0].term, right.offset), isPlain };
  return { operator, left, right, isPlain };
}

function ofIterators(
  path: Path,
  node: Node,
  operator: ComparisonOperator,
  [a, left]: [Value, Argument],
  [b, right]: [Value, Argument],
): Comparison {
  const areGood = isIteratorCursor(a) && isIteratorCursor(b) && !a.death && !b.death;
  const isOneContainer = areGood && a.container === b.container;
  const positions = [a, b].flatMap((value) => (isCursor(value) ? [value.position.symbolic] : []));
  const isAgainstStart =
    isOneContainer &&
    [a, b].some((end) => end.origin?.kind === "begin" && !end.steps && end.position.symbolic === ZERO);
  path.state.updateHandles((handle) => {
    if (!isIteratorCursor(handle) || !positions.includes(handle.position.symbolic) || handle.position.symbolic === ZERO)
      return undefined;
    return isAgainstStart || handle.tested ? undefined : { ...handle, tested: true };
  });
  for (const [value, argument] of [
    [a, left],
    [b, right],
  ] as const) {
    if (isCursor(value)) path.state.order(constant(0), value.position);
    if (!isOneContainer || (isCursor(value) && value.origin?.kind !== "begin" && !isAgainstStart))
      markTested(path, argument);
  }
  if (areGood && !a.adopted && !b.adopted) {
    notePairing(
      path,
      node,
      "compare",
      { node: left.node, container: a.container },
      { node: right.node, container: b.container },
    );
  }
  if (!isOneContainer) {
    const symbolic = freshTerm();
    symbolic.symbolic.parts = positions;
    return isTrue(symbolic, true);
  }
  const size = path.sizeOf(a.container);
  const presenceOf = (found: Cursor<Iterator>, end: Cursor<Iterator>): Term | undefined =>
    !found.steps && path.relations.equal(end.position, size) ? found.search?.presence : undefined;
  const [x, y] = a.reverse ? [b.position, a.position] : [a.position, b.position];
  return { operator, left: x, right: y, presence: presenceOf(a, b) ?? presenceOf(b, a), isPlain: true };
}

function markTested({ state }: Path, { value }: Argument): void {
  const holder = placeOf(value);
  const held = holder && state.store.get(holder);
  if (holder && held?.kind === "iterator" && !held.tested) state.store.set(holder, { ...held, tested: true });
}
