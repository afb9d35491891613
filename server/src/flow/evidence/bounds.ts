/** Whether a position lies within its container, and what the code shows about that. */
import type { Expression, Node } from "../../syntax/tree";
import { type Container, SIZE } from "../domain/places";
import { type Reason, reasonAt } from "../domain/reasons";
import type { Edge } from "../domain/relations";
import { type Term, ZERO, constant, plus } from "../domain/terms";
import { type Cursor, type Iterator, unknownValue } from "../domain/values";
import type { Path } from "../engine/path";
import type { Access } from "../facts";
import { recordAccess } from "./accesses";

export interface BoundsCheck {
  node: Node;
  operand?: Expression;
  container: Container;
  operation: Access["operation"];
  /** It must be an element's position, or with `mayBeEnd` at most the size. */
  position: Term;
  mayBeEnd?: boolean;
  /** Which bounds can be passed. */
  sides: "low" | "high" | "both";
  cursor?: Cursor<Iterator>;
  /** The position is a counter or an index from elsewhere, and no constant or size that is written at the access. */
  isComputed?: boolean;
  /** When a constant position was set. */
  since?: number;
  throws?: boolean;
  /** That this is a container at all is only a guess. */
  isGuess?: boolean;
}

export interface Judgement {
  verdict: Access["verdict"];
  /** When the path first showed it. */
  time: number;
  tests: Reason[];
  isWeak: boolean;
}

const SEARCHES = new Set(["find", "bound", "erase"]);

/** Records the access, and goes on as if it had been within bounds. False where it is outside for certain. */
export function checkBounds(path: Path, check: BoundsCheck): boolean {
  const { container, position, cursor, sides } = check;
  if (cursor?.death) return true;
  const { state, analysis } = path;
  const last = plus(path.sizeOf(container), check.mayBeEnd ? 0 : -1);
  const low = sides === "high" ? undefined : judge(path, check, constant(0), position, false);
  const isLow = low && (sides === "low" || low.verdict === "outside" || low.verdict === "edge");
  const judgement = isLow ? low : judge(path, check, position, last, true);
  const access = recordAccess(path, check, judgement, isLow === true);
  if (judgement.verdict === "inside" || check.isGuess) return true;

  const [a, b] = isLow ? [constant(0), position] : [position, last];
  const isOpen =
    access &&
    !check.throws &&
    !(check.isComputed && position.symbolic === ZERO) &&
    (access.verdict === "unknown" || access.verdict === "unchecked");
  const needsOne = a.symbolic === ZERO && a.offset === 0 && b.offset === -1 && !check.isComputed && !isLow;
  if (
    isOpen &&
    needsOne &&
    access.verdict === "unknown" &&
    !path.imprecision.isObscured(b.symbolic) &&
    state.doubtedAt < 0
  )
    analysis.beliefs.noteUntested(access, b.symbolic);
  const contradicted = (test: Node, guarded: boolean): void => {
    if (isOpen) Object.assign(access, { verdict: "edge", test, testedLater: true, guarded });
  };
  const assumed = state.relations.withAtMost(a, b, reasonAt(analysis.now(), { contradicted, neededBy: check.node }));
  if (assumed) state.relations = assumed;
  else {
    if (!isLow) state.store.set(container.field(SIZE), unknownValue(true));
    path.doubt();
  }
  return assumed !== undefined;
}

/** Of `a <= b`. */
function judge(path: Path, check: BoundsCheck, a: Term, b: Term, isHigh: boolean): Judgement {
  const { relations, state } = path;
  const { cursor, container } = check;
  const result = (verdict: Access["verdict"], time = Infinity, tests: Reason[] = [], isWeak = false): Judgement => ({
    verdict: time < state.doubtedAt ? "unknown" : verdict,
    time,
    tests,
    isWeak,
  });
  if (relations.atMost(a, b)) return result("inside");
  const isToEnd = isHigh !== (cursor?.reverse === true);
  const wasFound = cursor?.search?.presence && !cursor.steps && relations.less(constant(0), cursor.search.presence);
  if (wasFound && isToEnd) return result("inside");

  if (relations.less(b, a)) {
    const route = relations.why(b, a);
    const tests = testsIn(route);
    if (route.some(({ reason }) => reason?.private || (reason?.neededBy && tests.length === 0)))
      return result("unknown");
    const inferredAt = route.some(({ reason }) => reason?.inferred) && tests.length === 0 ? 0 : Infinity;
    const sizeSince = isHigh && b.symbolic === ZERO ? state.scalarAt(container.field(SIZE)).since : undefined;
    const since = a.symbolic === b.symbolic && a.symbolic !== ZERO ? undefined : check.since;
    return result(
      "outside",
      Math.min(...tests.map(({ time }) => time), inferredAt, sizeSince ?? Infinity, since ?? Infinity),
      tests,
    );
  }

  const route = relations.most(a, b) < Infinity ? relations.why(a, b) : [];
  const [test, ...others] = testsIn(route);
  // An unread condition weakens a loop's bound only if it stands between the test and the access, or the index strides.
  const isDirect =
    test?.inLoop &&
    others.length === 0 &&
    !path.imprecision.isStrided(a.symbolic) &&
    state.guards.every(({ time }) => time <= test.time);
  const isObscured =
    !isDirect &&
    [a.symbolic, b.symbolic, ...route.map(({ to }) => to)].some((value) => path.imprecision.isObscured(value));
  // `i == 1` and `size >= 1` bound `i - size` only through zero, which shows no intent to relate the two.
  const isCounted =
    isHigh &&
    a.symbolic === ZERO &&
    (check.isComputed || (a.offset > 0 && testsIn(route).some(({ inLoop }) => inLoop)));
  const isFromErase = cursor?.origin?.kind === "erase" && !cursor.steps && !cursor.tested && isToEnd;
  // If a loop's test has run again since, on other values, this bound is left over from an earlier iteration.
  const isStale =
    route.length > 1 &&
    testsIn(route).some(({ test, time }) => state.guards.some((guard) => guard.test === test && guard.time > time));
  if (!isObscured && !isCounted && !isStale && isEvidence(route)) {
    // The test was of the element that has been erased.
    if (isFromErase) return result("edge", cursor.since);
    const tests = testsIn(route);
    // `v[1]` under `!v.empty()` is often backed by what the caller knows.
    const isConstant = isHigh && a.symbolic === ZERO && !tests.some(({ inLoop }) => inLoop);
    const isWeak =
      isConstant ||
      tests.length > 1 ||
      tests.some(({ asserted }) => asserted) ||
      path.imprecision.isStrided(a.symbolic) ||
      path.imprecision.isStrided(b.symbolic);
    return result("edge", Math.min(...tests.map(({ time }) => time)), tests, isWeak);
  }
  const isSearch =
    cursor &&
    !cursor.steps &&
    SEARCHES.has(cursor.origin?.kind ?? "") &&
    !path.imprecision.isObscured(cursor.position.symbolic);
  if (isSearch && (isToEnd ? !cursor.tested : cursor.origin?.kind !== "erase"))
    return result("unchecked", cursor.since);
  return result("unknown");
}

function testsIn(route: readonly Edge[]): Reason[] {
  return route.flatMap(({ reason }) => (reason?.test ? [reason] : []));
}

/** Whether the route is a bound that the author wrote: one test, or a loop's tests, that relate position and size. */
function isEvidence(route: readonly Edge[]): boolean {
  const tests = testsIn(route);
  return (
    (tests.length === 1 || tests.some(({ inLoop }) => inLoop)) &&
    route.every(({ from, reason }, index) => {
      if (index > 0 && from === ZERO) return false;

      if (reason?.soft) return !reason.inferred && tests.every(({ inLoop }) => inLoop);
      return reason?.test !== undefined;
    })
  );
}
