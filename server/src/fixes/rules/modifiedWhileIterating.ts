import type { HandleUse } from "../../flow/facts";
import type { Fix } from "../fix";
import {
  filterInsteadOfRangeLoop,
  indexLoopInstead,
  iteratorLoopInstead,
  loopOverCopy,
  rangeLoopOf,
} from "../loops/rangeLoop";
import { walkSnapshot } from "../loops/snapshot";
import { stepFirst } from "../loops/stepFirst";
import { offer } from "../refusal";
import type { Code } from "../source/code";

export function modifiedWhileIteratingFixes(code: Code, { hiddenIn, handle: { death } }: HandleUse): Fix[] {
  if (hiddenIn?.kind !== "rangeFor" || !death) return [];
  const range = rangeLoopOf(code, hiddenIn);
  const { change } = death;
  const indexLoops = (): Fix[] =>
    offer(
      () => indexLoopInstead(code, range, change, false),
      () => indexLoopInstead(code, range, change, true),
    );
  if (change.calls.length > 0) {
    const snapshot = (): Fix => walkSnapshot(code, range, death);
    return death.outer ? offer(snapshot) : offer(() => stepFirst(code, range, death), snapshot, indexLoops);
  }
  if (death.outer) return offer(() => loopOverCopy(code, range));
  const rewrites = offer(
    () => filterInsteadOfRangeLoop(code, range, change),
    () => iteratorLoopInstead(code, range, change),
    indexLoops,
  );
  // A loop over a copy would go on to visit the elements that were just cleared.
  const isEmptied = change.kind === "replace";
  return rewrites.length > 0 || isEmptied ? rewrites : offer(() => loopOverCopy(code, range));
}
