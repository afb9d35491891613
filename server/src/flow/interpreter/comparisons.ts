/** Turns a test into a comparison of two numbers. */
import type { ComparisonOperator, Node } from "../../syntax/tree";
import { noteShortfall } from "../transfer/arithmetic";
import { adopt } from "../transfer/cursors";
import type { Purpose, Test } from "../../ir/graph";
import { noteRanked } from "../transfer/keys";
import { noteWalk } from "../evidence/loops";
import type { Given, Path } from "../engine/path";
import { rangeTest } from "./rangeLoops";
import { type Term, ZERO, constant, freshTerm, plus } from "../domain/terms";
import { notePairing, noteUse } from "../evidence/uses";
import { type Cursor, type Value, handleWith, isCursor, isHandle, placeOf } from "../domain/values";

/** A test, as a comparison of two numbers. */
export interface Question {
  operator: ComparisonOperator;
  left: Term;
  right: Term;
  /** Unsigned arithmetic may have wrapped this side round to a huge number. */
  wraps?: "left" | "right";
  /** For a search: the key is there exactly if the two differ. */
  presence?: Term;
  /** It is about a container or its elements. */
  isPlain?: boolean;
}

export function questionOf(path: Path, test: Test, purpose: Purpose): Question | undefined {
  switch (test.kind) {
    case "defined":
      return isTrue(path.analysis.intern(`#${test.condition}`));
    case "range":
      return rangeTest(path, test.hidden);
    case "truth": {
      const given = path.take(test.operand);
      const value = path.load(given.value);
      if (purpose === "loop") noteWalk(path, given);
      if (value.kind === "pointer" && (value.target || value.death)) return isTrue(constant(1));
      markTested(path, given);
      if (value.kind !== "scalar") return isTrue(freshTerm());
      return isTrue(value.term, isAboutContainer(given, value) || value.term.unknown.nonNegative);
    }
    case "compare": {
      const left = path.take(test.left);
      const right = path.take(test.right);
      const question = comparison(path, test.node, test.operator, left, right, purpose);
      if (purpose === "loop") noteWalk(path, left, right);
      return question;
    }
  }
}

export function isTrue(term: Term, isPlain = false): Question {
  return { operator: "!=", left: term, right: ZERO.term, isPlain };
}

function isAboutContainer(given: Given, value: Value): boolean {
  return (
    placeOf(given.value)?.enclosingElement !== undefined || (value.kind === "scalar" && value.sizeOf !== undefined)
  );
}

function noteCompared(path: Path, operation: Node, value: Value, { node }: Given): void {
  if (value.kind !== "pointer" && value.kind !== "scalar")
    noteUse(path, value, { node, operation, use: value.kind === "view" ? "read" : "compare" });
}

function comparison(
  path: Path,
  node: Node,
  operator: ComparisonOperator,
  left: Given,
  right: Given,
  purpose: Purpose,
): Question | undefined {
  let a = path.load(left.value);
  let b = path.load(right.value);
  if (isCursor(a) && a.kind === "iterator") b = adopt(path, right, a.container, a.reverse);
  else if (isCursor(b) && b.kind === "iterator") a = adopt(path, left, b.container, b.reverse);
  noteCompared(path, node, a, left);
  noteCompared(path, node, b, right);
  if (a.kind === "iterator" || b.kind === "iterator") return ofIterators(path, node, operator, [a, left], [b, right]);
  const isEquality = operator === "==" || operator === "!=";
  if (a.kind === "pointer" || b.kind === "pointer") {
    const [pointer, other] = a.kind === "pointer" ? [a, b] : [b, a];
    const isNull = other.kind === "scalar" && other.term.unknown === ZERO;
    if (isEquality && isNull && isHandle(pointer) && (pointer.target || pointer.death))
      return { operator, left: constant(1), right: constant(0) };
    return isTrue(freshTerm());
  }
  const text = right.node.kind === "literal" && right.node.text === '""' ? path.containerOf(left) : undefined;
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
  const question = unfolded(operator, x, y, isPlain);
  if (a.kind !== "scalar" || b.kind !== "scalar" || isEquality) return question;

  const [isLeftUnsigned, isRightUnsigned] = types.map(
    (type) => type.kind === "integer" && type.unsigned && (type.bits ?? 32) >= 32,
  );
  if (isLeftUnsigned && operator === ">=" && y.unknown === ZERO && y.offset === 0) {
    const variable = path.variableOf(left.node);
    const { loop } = path.frame.block;
    if (purpose === "loop" && variable && loop && path.frame.isOwn && right.node.kind === "literal") {
      path.recorder.add("underflows", node, "", { kind: "countdown", node: node as Given["node"], variable, loop });
    }
    return question;
  }
  const bound = operator.startsWith("<") ? b : a;
  if (purpose === "loop" && !noteShortfall(path, bound, node, "bound")) return undefined;
  if (!isLeftUnsigned && !isRightUnsigned) return question;
  for (const [side, term] of [
    ["left", x],
    ["right", y],
  ] as const) {
    if (path.relations.atMost(constant(0), term)) continue;
    const mayBeNegative = term.offset < 0 || path.relations.most(constant(0), term) < Infinity;
    if (mayBeNegative) return { operator, left: x, right: y, isPlain, wraps: side };
    if (term.offset === 0 && !term.unknown.difference && (side === "left" ? isLeftUnsigned : isRightUnsigned))
      path.state.order(constant(0), term);
  }
  return question;
}

/** `a - b < 2` is `a < b + 2`. */
function unfolded(operator: ComparisonOperator, left: Term, right: Term, isPlain: boolean): Question {
  const ofLeft = right.unknown === ZERO ? left.unknown.difference : undefined;
  if (ofLeft)
    return { operator, left: plus(ofLeft[0].term, left.offset), right: plus(ofLeft[1].term, right.offset), isPlain };
  const ofRight = left.unknown === ZERO ? right.unknown.difference : undefined;
  if (ofRight)
    return { operator, left: plus(ofRight[1].term, left.offset), right: plus(ofRight[0].term, right.offset), isPlain };
  return { operator, left, right, isPlain };
}

function ofIterators(
  path: Path,
  node: Node,
  operator: ComparisonOperator,
  [a, left]: [Value, Given],
  [b, right]: [Value, Given],
): Question {
  const areGood = isCursor(a) && isCursor(b) && !a.death && !b.death;
  const isOneContainer = areGood && a.container === b.container;
  const positions = [a, b].flatMap((value) => (isCursor(value) ? [value.position.unknown] : []));
  const isAgainstStart =
    isOneContainer && [a, b].some((end) => end.origin?.kind === "begin" && !end.steps && end.position.unknown === ZERO);
  path.state.updateHandles((handle) => {
    if (!isCursor(handle) || !positions.includes(handle.position.unknown) || handle.position.unknown === ZERO)
      return undefined;
    return isAgainstStart || handle.tested ? undefined : handleWith(handle, { tested: true });
  });
  for (const [value, given] of [
    [a, left],
    [b, right],
  ] as const) {
    if (isCursor(value)) path.state.order(constant(0), value.position);
    if (!isOneContainer || (isCursor(value) && value.origin?.kind !== "begin" && !isAgainstStart))
      markTested(path, given);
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
    const unknown = freshTerm();
    unknown.unknown.parts = positions;
    return isTrue(unknown, true);
  }
  const size = path.sizeOf(a.container);
  const presenceOf = (search: Cursor, end: Cursor): Term | undefined =>
    !search.steps && path.relations.equal(end.position, size) ? search.presence : undefined;
  const [x, y] = a.reverse ? [b.position, a.position] : [a.position, b.position];
  return { operator, left: x, right: y, presence: presenceOf(a, b) ?? presenceOf(b, a), isPlain: true };
}

function markTested({ state }: Path, { value }: Given): void {
  const holder = placeOf(value);
  const held = holder && state.store.get(holder);
  if (holder && held?.kind === "iterator" && !held.tested) state.store.set(holder, handleWith(held, { tested: true }));
}
