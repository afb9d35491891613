/** Pairs of iterators. */
import type { Node } from "../../syntax/tree";
import { adopt } from "./cursors";
import type { Given, Path } from "../engine/path";
import { type Term, ZERO, constant, plus } from "../domain/terms";
import { notePairing, noteUse } from "../evidence/uses";
import { type Handle, isCursor } from "../domain/values";

/** Two iterators that are given as a range. Gives them where both are good and of one container. */
export function checkRange(path: Path, node: Node, first: Given, last: Given): [Handle, Handle] | undefined {
  let [a, b] = [path.load(first.value), path.load(last.value)];
  if (isCursor(a) && a.kind === "iterator") b = adopt(path, last, a.container, a.reverse);
  else if (isCursor(b) && b.kind === "iterator") a = adopt(path, first, b.container, b.reverse);
  noteUse(path, a, { node: first.node, operation: node, use: "pass" });
  noteUse(path, b, { node: last.node, operation: node, use: "pass" });
  if (!isCursor(a) || !isCursor(b) || a.death || b.death) return undefined;
  const isSame = a.container === b.container && !a.reverse === !b.reverse;
  const [low, high] = a.reverse ? [b.position, a.position] : [a.position, b.position];
  const isSwapped =
    a.origin?.kind === "end" &&
    !a.steps &&
    b.origin?.kind === "begin" &&
    !b.steps &&
    first.node.kind === "call" &&
    last.node.kind === "call";
  const isBackwards =
    isSame &&
    (isSwapped ||
      (path.relations.less(high, low) &&
        path.state.doubtedAt < 0 &&
        path.state.guards.length === 0 &&
        path.state.skippedLoopAt < 0));
  if (!a.adopted && !b.adopted && a.kind === "iterator") {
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

export function sizeOfRange(path: Path, first: Given | undefined, last: Given | undefined): Term | undefined {
  const [a, b] = [first && path.load(first.value), last && path.load(last.value)];
  if (!isCursor(a) || !isCursor(b) || a.container !== b.container) return undefined;
  const [low, high] = a.reverse ? [b.position, a.position] : [a.position, b.position];
  if (low.unknown === high.unknown) return constant(high.offset - low.offset);
  return low.unknown === ZERO ? plus(high, -low.offset) : undefined;
}
