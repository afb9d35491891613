/** Records an access with all that makes the case against it stronger or weaker. */
import { within } from "../../syntax/text";
import type { Node } from "../../syntax/tree";
import type { BoundsCheck, Judgement } from "./bounds";
import type { Access, Change } from "../facts";
import { type Frame, firstCallee, siteOf } from "../engine/frame";
import type { Path } from "../engine/path";
import { CAPACITY, type Container, RESERVED, SIZE } from "../domain/places";
import { ZERO, constant } from "../domain/terms";

export function recordAccess(path: Path, check: BoundsCheck, judgement: Judgement, isLow: boolean): Access | undefined {
  const { frame, state, relations } = path;
  const { container, cursor } = check;
  const { verdict, time, tests } = judgement;
  const size = state.scalarAt(container.field(SIZE));
  const empty = relations.atMost(path.sizeOf(container), constant(0));
  const guarded = isGuarded(path, check, judgement, empty);
  const callee = firstCallee(frame);
  if (callee && !isCallersFault(path, callee, judgement, guarded)) return undefined;

  const isReserved = state.store.has(container.field(RESERVED));
  const onlyReserved = empty && isReserved;
  const isImplied = !isLow && !onlyReserved && isRuledOutByIndex(check, judgement, empty);
  const skipsLoop = state.skippedLoopAt >= time || isImplied || tests.some(({ skips }) => skips);
  const startsEmpty = empty && size.term.symbolic === ZERO && container.kind === "variable";
  const access: Access = {
    node: siteOf(frame, check.node),
    operand: callee ? undefined : check.operand,
    container: container.container,
    operation: check.operation,
    verdict,
    side: isLow === (cursor?.reverse === true) ? "end" : "start",
    empty,
    test: tests.at(-1)?.test,
    guarded,
    throws: check.throws === true,
    inTry: frame.block.inTry,
    inCallee: callee && { file: frame.bound.definition.file, span: check.node },
    onlyReserved,
    afterReserve: isReserved && isUntouched(path, container),
    filledInLoop: skipsLoop && !guarded && startsEmpty && !check.isComputed,
    drained:
      !callee && !path.imprecision.isObscured(size.term.symbolic) && isDrainedAt(frame, check.node, size.resizedBy),
    resizedBy: size.resizedBy,
    origin: cursor?.origin,
    reverse: cursor?.reverse === true,
    steps: cursor?.steps ?? 0,
    tested: cursor?.tested === true,
    skipsLoop,
  };
  const flags = `${empty}${guarded}${skipsLoop}${access.drained}${access.filledInLoop}`;
  return path.recorder.add(
    "accesses",
    access.node,
    `${check.operation}${verdict}${access.side}${flags}${access.origin?.kind}`,
    access,
  );
}

function isGuarded(
  { state }: Path,
  { isComputed, isGuess }: BoundsCheck,
  { verdict, time, tests, isWeak }: Judgement,
  empty: boolean,
): boolean {
  // `for (i = 0; i < n && v[i] != x; ++i) {} v[i]` often searches a table that is known to hold `x`.
  const ranOut = verdict === "outside" && isComputed && tests.some(({ inLoop }) => inLoop);
  if (isWeak || ranOut || isGuess) return true;
  const guards = state.guards.filter((guard) => guard.time > time && !tests.some(({ test }) => test === guard.test));
  return guards.length > 1 || guards.some(({ inLoop }) => !inLoop || empty);
}

/** A callee's access counts here only where it is the caller that makes it fail. */
function isCallersFault(
  { state }: Path,
  callee: Frame,
  { verdict, time, tests }: Judgement,
  guarded: boolean,
): boolean {
  const isShown = verdict === "edge" || (verdict === "outside" && !guarded);
  const isShownBefore = time < callee.enteredAt && tests.every((test) => test.time < callee.enteredAt);
  return isShown && isShownBefore && !state.speculation && !state.guards.some(({ depth }) => depth >= callee.depth);
}

/** `if (c) v.push_back(x); v[i]`: code that computes an index into `v` is assumed to know that `v` is long enough. */
function isRuledOutByIndex(
  { operation, position, isComputed }: BoundsCheck,
  { verdict, tests }: Judgement,
  empty: boolean,
): boolean {
  if (verdict !== "outside" || operation !== "index") return false;
  return empty
    ? isComputed === true
    : position.symbolic === ZERO && tests.length > 0 && tests.every(({ inLoop }) => inLoop);
}

/** The access is in the condition of a loop that takes elements out. */
function isDrainedAt({ block: { loop } }: Frame, node: Node, change: Change | undefined): boolean {
  return (
    loop?.kind === "while" &&
    change?.action.kind === "erase" &&
    within(node, loop.condition) &&
    within(change.node, loop)
  );
}

/** The function has neither changed nor tested its size. */
function isUntouched({ state, relations }: Path, container: Container): boolean {
  const { term } = state.scalarAt(container.field(SIZE));
  const capacity = state.scalarAt(container.field(CAPACITY)).term;
  const isRelated = relations.mentions(term.symbolic) || capacity.symbolic.isDerivedFrom(term.symbolic);
  return !state.store.has(container.field(SIZE)) && !isRelated && !state.store.has(container.root);
}
