/** Pairs of iterators. */
import type { Node } from "../../syntax/tree";
import { type Term, ZERO, constant, plus } from "../domain/terms";
import { type Cursor, isCursor, isFreshFrom, isIteratorCursor, isReverse } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { notePairing, noteUse } from "../evidence/uses";
import { adopt } from "./cursors";

/** Two iterators that are given as a range. Gives them where both are good and of one container. */
export function checkRange(path: Path, node: Node, first: Argument, last: Argument): [Cursor, Cursor] | undefined {
  let [a, b] = [path.load(first.value), path.load(last.value)];
  if (isIteratorCursor(a)) b = adopt(path, last, a.container, a.reverse);
  else if (isIteratorCursor(b)) a = adopt(path, first, b.container, b.reverse);
  noteUse(path, a, { node: first.node, operation: node, use: "pass" });
  noteUse(path, b, { node: last.node, operation: node, use: "pass" });
  if (!isCursor(a) || !isCursor(b) || a.death || b.death) return undefined;
  const isSame = a.container === b.container && isReverse(a) === isReverse(b);
  const [low, high] = isReverse(a) ? [b.position, a.position] : [a.position, b.position];
  const isSwapped =
    isFreshFrom(a, "end") && isFreshFrom(b, "begin") && first.node.kind === "call" && last.node.kind === "call";
  const isBackwards =
    isSame &&
    (isSwapped ||
      (path.relations.less(high, low) &&
        path.state.doubtedAt < 0 &&
        path.state.guards.length === 0 &&
        path.state.skippedLoopAt < 0));
  if (a.kind === "iterator" && b.kind === "iterator" && !a.adopted && !b.adopted) {
    notePairing(
      path,
      node,
      "range",
      { node: first.node, container: a.container },
      { node: last.node, container: b.container },
      isBackwards,
    );
  }
  return isSame && !isBackwards ? [a, b] : undefined;
}

export function sizeOfRange(path: Path, first: Argument | undefined, last: Argument | undefined): Term | undefined {
  const [a, b] = [first && path.load(first.value), last && path.load(last.value)];
  if (!isCursor(a) || !isCursor(b) || a.container !== b.container) return undefined;
  const [low, high] = isReverse(a) ? [b.position, a.position] : [a.position, b.position];
  if (low.symbolic === high.symbolic) return constant(high.offset - low.offset);
  return low.symbolic === ZERO ? plus(high, -low.offset) : undefined;
}
