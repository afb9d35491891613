/** A class that has `size()` and `[]` is taken to be a sequence, even where its insides cannot be followed. */
import type { Expression } from "../../syntax/tree";
import { checkBounds } from "../evidence/bounds";
import type { Argument, Path } from "../engine/path";
import { type Place, SIZE, isContainer } from "../domain/places";
import { ZERO } from "../domain/terms";
import { type Value, placeOf, scalar } from "../domain/values";

const ITEMS = "#items";

export function noteSize(path: Path, object: Place, receiver: Expression, size: Value): void {
  if (size.kind !== "scalar" || !path.frame.isOwn || !path.frame.block.loop) return;
  const model = path.frame.bound.library.unknownContainer;
  const type = {
    kind: "container",
    model,
    element: { kind: "unknown" },
    key: undefined,
    fixedSize: undefined,
    inlineCapacity: undefined,
    derived: undefined,
  } as const;
  path.state.store.set(path.asContainer(object.field(ITEMS), type, receiver).field(SIZE), scalar(size.term));
}

/** Reports only `i <= size()` in a loop, and as a guess: the class may count from one. */
export function checkIndex(path: Path, node: Expression, object: Argument, index: Argument): void {
  const place = placeOf(object.value);
  const container = place?.hasChildren ? place.field(ITEMS) : undefined;
  if (!isContainer(container) || !path.frame.isOwn) return;
  const position = path.termOf(index.value);
  const size = path.sizeOf(container);
  const [edge] = path.relations.why(position, size);
  if (position.symbolic === ZERO || path.relations.most(position, size) !== 0 || !edge?.reason?.inLoop) return;
  checkBounds(path, {
    node,
    operand: index.node,
    container,
    operation: "index",
    position,
    sides: "high",
    isComputed: true,
    isGuess: true,
  });
}
