/** Splits a path at a branch. */
import { type Block, type Purpose, type Terminator, reachableBlocks } from "../../ir/graph";
import { within } from "../../syntax/text";
import { type Reason, reasonAt, testReason } from "../domain/reasons";
import type { Relations } from "../domain/relations";
import type { State } from "../domain/state";
import { ZERO, constant, freshTerm, plus } from "../domain/terms";
import { type Frame, siteOf } from "../engine/frame";
import type { Path } from "../engine/path";
import type { BranchOutcome } from "../evidence/beliefs";
import { MAX_EXCLUDED_CASES } from "../limits";
import { type Comparison, comparisonOf } from "./comparisons";

export const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

type Branch = Extract<Terminator, { kind: "branch" }>;

/** A state, and the block that it goes on to. */
export interface Successor {
  to: Block;
  state: State;
}

/** The states that go each way. */
export function split(path: Path, branch: Branch): Successor[] {
  const { test, purpose } = branch;
  const comparison = comparisonOf(path, test, purpose);
  if (!comparison) return [];
  const { state, frame, analysis } = path;
  const time = analysis.now();
  const ifTrue = relationsOn(path, branch, comparison, true, time);
  const ifFalse = relationsOn(path, branch, comparison, false, time);
  if (!ifTrue || !ifFalse) {
    const relations = ifTrue ?? ifFalse;
    return relations ? [{ to: ifTrue ? branch.whenTrue : branch.whenFalse, state: state.under(relations) }] : [];
  }
  const exits = [
    { to: branch.whenTrue, state: state.fork().under(ifTrue) },
    { to: branch.whenFalse, state: state.under(ifFalse) },
  ];
  const { left, right } = comparison;
  path.imprecision.obscurePartsOf(left.symbolic);
  path.imprecision.obscurePartsOf(right.symbolic);
  if (purpose === "assertion") return exits;
  const inLoop = purpose === "loop";
  const isAgainstZero = right.symbolic === ZERO && right.offset === 0 && left.offset === 0;
  if (isAgainstZero && !inLoop && frame.isOwn) analysis.beliefs.noteEmptinessTest(left.symbolic, test.node);
  const sized = inLoop ? undefined : comparison.sized;
  const isHidden = !inLoop && !comparison.isPlain;
  for (const { to, state: next } of exits) {
    if (skipsLoop(path, purpose, to)) next.skippedLoopAt = time;
    if (!inLoop || to.loop === frame.block.loop)
      next.guard({ test: test.node, time, inLoop, isHidden, sized, block: to, depth: frame.depth });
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
  comparison: Comparison,
  holds: boolean,
  time: number,
): Relations | undefined {
  const { frame, relations } = path;
  const { test, purpose } = branch;
  const to = holds ? branch.whenTrue : branch.whenFalse;
  const reason =
    !frame.isOwn && !isPredicate(frame)
      ? reasonAt(time, { private: true })
      : testReason(time, siteOf(frame, test.node), purpose, skipsLoop(path, purpose, to));
  const next = relations.assuming((known) => assume(known, comparison, holds, reason));
  if (!frame.isOwn) return next;
  const outcome = 2 * path.recorder.idOf(test) + Number(holds);
  if (next) path.analysis.beliefs.noteFeasible(outcome);
  else if (purpose !== "assertion") noteLateTest(path, comparison, holds, branch, outcome);
  return next;
}

/** `return items.empty();` tests on its caller's behalf. With several returns, the result need not tell which test held. */
function isPredicate({ result, graph }: Frame): boolean {
  return (
    result.type.kind === "bool" &&
    reachableBlocks(graph).filter(({ terminator }) => terminator.kind === "return").length === 1
  );
}

function assume(relations: Relations, comparison: Comparison, holds: boolean, reason: Reason): Relations | undefined {
  const { left, right, presence, wraps } = comparison;
  const operator = holds ? comparison.operator : OPPOSITE[comparison.operator];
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
  const gap = operator === "<" || operator === ">" ? 1 : 0;
  if (!wraps) return relations.withAtMost(plus(low, gap), high, reason);
  // In `n - 1 < i` with unsigned `n`, the left side may have wrapped. Only the outcome where it is smaller gives a bound.
  return (wraps === "left") === isLeftLower
    ? relations.withAtMost(constant(0), low)?.withAtMost(plus(low, gap), high, reason)
    : relations;
}

/** In `use(*it); if (it == end)`, only the access rules the true outcome out. The test shows that the author does not. */
function noteLateTest(
  path: Path,
  comparison: Comparison,
  holds: boolean,
  { test: { node: test }, purpose }: Branch,
  outcome: BranchOutcome,
): void {
  const { relations } = path;
  const { loop } = path.frame.block;
  const head = purpose === "loop" && loop?.kind !== "rangeFor" ? loop?.condition : undefined;
  for (const edge of relations.edges) {
    const { neededBy, contradicted } = edge.reason ?? {};
    if (!neededBy || neededBy.start > test.start || (purpose === "loop" && !(head && within(neededBy, head)))) continue;
    const ends = [comparison.left.symbolic, comparison.right.symbolic];
    if (!ends.includes(edge.from) || !ends.includes(edge.to)) continue;
    if (
      assume(
        relations.without((each) => each === edge),
        comparison,
        holds,
        reasonAt(0),
      )
    )
      path.analysis.beliefs.noteLateTest(outcome, (hasOtherCause) => contradicted?.(test, hasOtherCause));
  }
}

export function splitSwitch(
  path: Path,
  { subject, cases, otherwise, hasDefault }: Extract<Terminator, { kind: "switch" }>,
): Successor[] {
  const { state, frame } = path;
  const term = path.termOf(path.take(subject).value);
  const time = path.analysis.now();
  const reason = reasonAt(time);
  path.imprecision.obscurePartsOf(term.symbolic);
  const successors: Successor[] = [];
  let isOpen = true;
  for (const { name, value, to } of cases) {
    const label = value !== undefined ? constant(value) : name ? path.analysis.intern(name) : freshTerm();
    const equal = state.relations.assuming((known) => known.withEqual(term, label, reason));
    if (equal) successors.push({ to, state: state.fork().under(equal) });
    if (!isOpen || (cases.length > MAX_EXCLUDED_CASES && term.symbolic !== ZERO)) continue;
    const different = state.relations.assuming((known) => known.withDifferent(term, label, reason));
    if (different) state.relations = different;
    else isOpen = false;
  }
  // A `switch` with no default is mostly exhaustive, so the path that matches no case is as weak as a skipped loop.
  if (!hasDefault && successors.length > 0) state.skippedLoopAt = time;
  if (isOpen) successors.push({ to: otherwise, state });
  for (const { to, state: next } of successors.length > 1 ? successors : [])
    next.guard({ test: subject.node, time, inLoop: false, isHidden: true, block: to, depth: frame.depth });
  return successors;
}
