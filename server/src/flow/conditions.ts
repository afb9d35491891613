/** Splits a path at a branch. */
import { textOf, within } from "../syntax/text";
import type { Node } from "../syntax/tree";
import type { Block, Purpose, Terminator } from "./graph";
import type { Path } from "./path";
import { type Question, questionOf } from "./questions";
import type { Relations } from "./relations";
import type { State } from "./state";
import { type Reason, ZERO, constant, plus } from "./terms";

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
    if (!neededBy || neededBy.start > test.start || (purpose === "loop" && !(head && within(neededBy, head)))) continue;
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
