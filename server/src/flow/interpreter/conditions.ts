/** Splits a path at a branch. */
import { textOf, within } from "../../syntax/text";

import type { Block, Purpose, Terminator } from "../../ir/graph";
import type { Path } from "../engine/path";
import { type Question, questionOf } from "./comparisons";
import type { Relations } from "../domain/relations";
import type { State } from "../domain/state";
import { type Reason, reasonAt, testReason } from "../domain/reasons";
import { ZERO, constant, plus } from "../domain/terms";

export const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

type Branch = Extract<Terminator, { kind: "branch" }>;

/** A state, and the block that it goes on to. */
export interface Exit {
  to: Block;
  state: State;
}

/** The states that go each way. */
export function split(path: Path, branch: Branch): Exit[] {
  const { test, purpose } = branch;
  const question = questionOf(path, test, purpose);
  if (!question) return [];
  const { state, frame, analysis } = path;
  const time = analysis.now();
  const ifTrue = relationsOn(path, branch, question, true, time);
  const ifFalse = relationsOn(path, branch, question, false, time);
  if (!ifTrue || !ifFalse) {
    const relations = ifTrue ?? ifFalse;
    return relations ? [{ to: ifTrue ? branch.whenTrue : branch.whenFalse, state: state.under(relations) }] : [];
  }
  const exits = [
    { to: branch.whenTrue, state: state.fork().under(ifTrue) },
    { to: branch.whenFalse, state: state.under(ifFalse) },
  ];
  const { left, right } = question;
  left.unknown.obscureParts();
  right.unknown.obscureParts();
  if (purpose === "assertion") return exits;
  const inLoop = purpose === "loop";
  const isAgainstZero = right.unknown === ZERO && right.offset === 0 && left.offset === 0;
  if (isAgainstZero && !inLoop && frame.isOwn) analysis.emptinessTests.set(left.unknown, test.node);
  const isHidden = !inLoop && !question.isPlain;
  for (const { to, state: next } of exits) {
    if (skipsLoop(path, purpose, to)) next.skippedLoopAt = time;
    if (!inLoop || to.loop === frame.block.loop)
      next.guard({ test: test.node, time, inLoop, isHidden, block: to, depth: frame.depth });
  }
  return exits;
}

function skipsLoop(
  {
    frame: {
      block: { loop },
    },
    state,
  }: Path,
  purpose: Purpose,
  to: Block,
): boolean {
  return purpose === "loop" && to.loop !== loop && state.enteredLoop === loop && loop?.kind !== "do";
}

/** What is known on one way out of a branch. Nothing where the path cannot go that way. */
function relationsOn(
  path: Path,
  branch: Branch,
  question: Question,
  holds: boolean,
  time: number,
): Relations | undefined {
  const { frame, relations } = path;
  const { test, purpose } = branch;
  const to = holds ? branch.whenTrue : branch.whenFalse;
  const reason =
    !frame.isOwn && frame.result.type.kind !== "bool"
      ? reasonAt(time, { private: true })
      : testReason(time, test.node, purpose, skipsLoop(path, purpose, to));
  const next = relations.assuming((known) => answer(known, question, holds, reason));
  if (!frame.isOwn) return next;
  const way = 2 * path.recorder.idOf(test) + Number(holds);
  if (next) path.analysis.taken.add(way);
  else if (purpose !== "assertion") questionAccess(path, question, holds, branch, way);
  return next;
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
  const low = isLeftLower ? left : right;
  const high = isLeftLower ? right : left;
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
  question: Question,
  holds: boolean,
  { test: { node: test }, purpose }: Branch,
  way: number,
): void {
  const { relations } = path;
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
        reasonAt(0),
      )
    )
      path.analysis.lateTests.push({ way, flag: (hasOtherCause) => contradicted?.(test, hasOtherCause) });
  }
}

export function splitSwitch(
  path: Path,
  { subject, cases, otherwise, hasDefault }: Extract<Terminator, { kind: "switch" }>,
): Exit[] {
  const { state, frame } = path;
  const term = path.termOf(path.take(subject).value);
  const time = path.analysis.now();
  const reason = reasonAt(time);
  term.unknown.obscureParts();
  const ways: Exit[] = [];
  let isOpen = true;
  for (const { node, value, to } of cases) {
    const label =
      value === undefined ? path.analysis.intern(textOf(frame.bound.definition.file, node)) : constant(value);
    const equal = state.relations.assuming((known) => known.withEqual(term, label, reason));
    if (equal) ways.push({ to, state: state.fork().under(equal) });
    if (!isOpen || (cases.length > MAX_EXCLUDED_CASES && term.unknown !== ZERO)) continue;
    const different = state.relations.assuming((known) => known.withDifferent(term, label, reason));
    if (different) state.relations = different;
    else isOpen = false;
  }
  // The cases of a switch with no default are mostly all that can happen.
  if (!hasDefault && ways.length > 0) state.skippedLoopAt = time;
  if (isOpen) ways.push({ to: otherwise, state });
  for (const { to, state: next } of ways.length > 1 ? ways : [])
    next.guard({ test: subject.node, time, inLoop: false, isHidden: true, block: to, depth: frame.depth });
  return ways;
}

const MAX_EXCLUDED_CASES = 8;
