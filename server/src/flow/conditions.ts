/** Splits a path at a branch. */
import { textOf } from "../syntax/text";
import type { ComparisonOperator, Node } from "../syntax/tree";
import { isInside, noteShortfall } from "./arithmetic";
import { adopt } from "./cursors";
import type { Block, Purpose, Terminator, Test } from "./graph";
import { noteWalk } from "./loops";
import type { Given, Path } from "./path";
import { rangeTest } from "./rangeLoops";
import type { Relations } from "./relations";
import type { State } from "./state";
import { type Reason, type Term, ZERO, constant, freshTerm, keyOf, plus, termOf } from "./terms";
import { notePairing, noteUse } from "./uses";
import { type Cursor, type Value, isCursor, isHandle, placeOf } from "./values";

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

const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

type Branch = Extract<Terminator, { kind: "branch" }>;

/** The states that go each way. */
export function split(path: Path, { test, purpose, whenTrue, whenFalse }: Branch): [Block, State][] {
  const question = questionOf(path, test, purpose);
  if (!question) return [];
  const { state, frame, analysis } = path;
  const time = analysis.now();
  const { loop } = frame.block;
  const inLoop = purpose === "loop";
  const skips = (block: Block): boolean =>
    inLoop && block.loop !== loop && state.enteredLoop === loop && loop?.kind !== "do";
  const isPrivate = !frame.isOwn && frame.result.type.kind !== "bool";
  const reasonFor = (block: Block): Reason =>
    isPrivate
      ? { time, private: true }
      : { time, test: test.node, inLoop, skips: skips(block), asserted: purpose === "assertion" };
  const ways: [Block, State][] = [];
  const before = state.relations;
  for (const [holds, block, next] of [
    [true, whenTrue, state.fork()],
    [false, whenFalse, state],
  ] as const) {
    const way = 2 * path.recorder.idOf(test) + Number(holds);
    if (next.assume((relations) => answer(relations, question, holds, reasonFor(block)))) {
      ways.push([block, next]);
      if (frame.isOwn) analysis.taken.add(way);
    } else if (purpose !== "assertion" && frame.isOwn)
      questionAccess(path, before, question, holds, test.node, purpose, way);
  }
  if (ways.length < 2) return ways;
  for (const part of [...question.left.unknown.parts, ...question.right.unknown.parts]) part.obscure();
  if (purpose === "assertion") return ways;
  const isAgainstZero = question.right.unknown === ZERO && question.right.offset === 0 && question.left.offset === 0;
  if (isAgainstZero && !inLoop && frame.isOwn) analysis.emptinessTests.set(question.left.unknown, test.node);
  for (const [block, next] of ways) {
    const leaves = inLoop && block.loop !== loop;
    if (skips(block)) next.skippedLoopAt = time;
    if (!leaves)
      next.guards = [
        ...next.guards,
        { test: test.node, time, inLoop, isHidden: !inLoop && !question.isPlain, block, depth: frame.depth },
      ];
  }
  return ways;
}

function answer(relations: Relations, question: Question, holds: boolean, reason: Reason): Relations | undefined {
  const { left, right, presence, wraps } = question;
  const operator = holds ? question.operator : OPPOSITE[question.operator];
  if (operator === "==" || operator === "!=") {
    const next =
      operator === "==" ? relations.withEqual(left, right, reason) : relations.withDifferent(left, right, reason);
    if (!presence) return next;
    return operator === "=="
      ? next?.withAtMost(presence, constant(0), reason)
      : next?.withAtMost(constant(1), presence, reason);
  }
  const isLeftLower = operator === "<" || operator === "<=";
  const [low, high] = isLeftLower ? [left, right] : [right, left];
  const gap = operator.length === 1 ? 1 : 0;
  if (!wraps) return relations.withAtMost(plus(low, gap), high, reason);
  // What has wrapped is larger than anything, so only its being the smaller tells something.
  return (wraps === "left") === isLeftLower
    ? relations.withAtMost(constant(0), low)?.withAtMost(plus(low, gap), high, reason)
    : relations;
}

/** A way that is closed only because an earlier access needed it to be shows that the author thinks it open. */
function questionAccess(
  path: Path,
  relations: Relations,
  question: Question,
  holds: boolean,
  test: Node,
  purpose: Purpose,
  way: number,
): void {
  const { loop } = path.frame.block;
  const head = purpose === "loop" && loop?.kind !== "rangeFor" ? loop?.condition : undefined;
  for (const edge of relations.edges) {
    const { neededBy, contradicted } = edge.reason ?? {};
    if (!neededBy || neededBy.start > test.start || (purpose === "loop" && !(head && isInside(neededBy, head))))
      continue;
    const ends = [question.left.unknown, question.right.unknown];
    if (!ends.includes(edge.from) || !ends.includes(edge.to)) continue;
    if (
      answer(
        relations.without((each) => each === edge),
        question,
        holds,
        { time: 0 },
      )
    )
      path.analysis.lateTests.push({ way, flag: (hasOtherCause) => contradicted?.(test, hasOtherCause) });
  }
}

function questionOf(path: Path, test: Test, purpose: Purpose): Question | undefined {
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
      return { ...isTrue(value.term), isPlain: isAboutContainer(given, value) || value.term.unknown.nonNegative };
    }
    case "compare": {
      const [left, right] = [path.take(test.left), path.take(test.right)];
      const question = comparison(path, test.node, test.operator, left, right, purpose);
      if (purpose === "loop") noteWalk(path, left, right);
      return question;
    }
  }
}

export function isTrue(term: Term): Question {
  return { operator: "!=", left: term, right: constant(0) };
}

function isAboutContainer(given: Given, value: Value): boolean {
  return (
    placeOf(given.value)?.enclosingElement !== undefined || (value.kind === "scalar" && value.sizeOf !== undefined)
  );
}

function comparison(
  path: Path,
  node: Node,
  operator: ComparisonOperator,
  left: Given,
  right: Given,
  purpose: Purpose,
): Question | undefined {
  let [a, b] = [path.load(left.value), path.load(right.value)];
  if (isCursor(a) && a.kind === "iterator") b = adopt(path, right, a.container, a.reverse);
  else if (isCursor(b) && b.kind === "iterator") a = adopt(path, left, b.container, b.reverse);
  for (const [value, given] of [
    [a, left],
    [b, right],
  ] as const) {
    if (value.kind !== "pointer")
      noteUse(path, value, { node: given.node, operation: node, use: value.kind === "view" ? "read" : "compare" });
  }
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
  const [x, y] = [path.termOf(a), path.termOf(b)];
  const types = [path.typeOf(left.node), path.typeOf(right.node)];
  if (types.some(({ kind }) => kind === "float" || (!isEquality && (kind === "class" || kind === "container")))) {
    return { ...isTrue(path.analysis.intern(`${keyOf(x)}${operator}${keyOf(y)}`)), isPlain };
  }
  const question = { ...unfolded(operator, x, y), isPlain };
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
function unfolded(operator: ComparisonOperator, left: Term, right: Term): Question {
  const [a, b] = left.unknown.difference ?? [];
  if (a && b && right.unknown === ZERO)
    return { operator, left: plus(termOf(a), left.offset), right: plus(termOf(b), right.offset) };
  const [c, d] = right.unknown.difference ?? [];
  if (c && d && left.unknown === ZERO)
    return { operator, left: plus(termOf(d), left.offset), right: plus(termOf(c), right.offset) };
  return { operator, left, right };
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
    return isAgainstStart || handle.tested ? undefined : { ...handle, tested: true };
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
    return { ...isTrue(unknown), isPlain: true };
  }
  const size = path.sizeOf(a.container);
  const presenceOf = (search: Cursor, end: Cursor): Term | undefined =>
    !search.steps && path.relations.equal(end.position, size) ? search.presence : undefined;
  const [x, y] = a.reverse ? [b.position, a.position] : [a.position, b.position];
  return { operator, left: x, right: y, presence: presenceOf(a, b) ?? presenceOf(b, a), isPlain: true };
}

export function splitSwitch(
  path: Path,
  { subject, cases, otherwise, hasDefault }: Extract<Terminator, { kind: "switch" }>,
): [Block, State][] {
  const { state, frame } = path;
  const term = path.termOf(path.take(subject).value);
  const time = path.analysis.now();
  for (const part of term.unknown.parts) part.obscure();
  const ways: [Block, State][] = [];
  let isOpen = true;
  for (const { node, value, to } of cases) {
    const next = state.fork();
    const label =
      value === undefined ? path.analysis.intern(textOf(frame.bound.definition.file, node)) : constant(value);
    if (next.assume((relations) => relations.withEqual(term, label, { time }))) ways.push([to, next]);
    if (cases.length <= MAX_EXCLUDED_CASES || term.unknown === ZERO)
      isOpen &&= state.assume((relations) => relations.withDifferent(term, label, { time }));
  }
  // The cases of a switch with no default are mostly all that can happen.
  if (!hasDefault && ways.length > 0) state.skippedLoopAt = time;
  if (isOpen) ways.push([otherwise, state]);
  for (const [block, next] of ways.length > 1 ? ways : []) {
    next.guards = [
      ...next.guards,
      { test: subject.node, time, inLoop: false, isHidden: true, block, depth: frame.depth },
    ];
  }
  return ways;
}

const MAX_EXCLUDED_CASES = 8;

function markTested({ state }: Path, { value }: Given): void {
  const holder = placeOf(value);
  const held = holder && state.store.get(holder);
  if (holder && held?.kind === "iterator" && !held.tested) state.store.set(holder, { ...held, tested: true });
}
