/** Carries a container's size, and the positions of the iterators that survive, over a change. */
import { isErasure } from "../../library/mutation";
import { CAPACITY, type Container, ELEMENTS, SIZE, VERSION } from "../domain/places";
import { type Term, ZERO, plus, sameTerm } from "../domain/terms";
import { type Cursor, handleWith, isCursor, scalar, scalarWith, unknownValue } from "../domain/values";
import type { Path } from "../engine/path";
import type { Change } from "../facts";
import { keepsSlots } from "./cursors";
import { touch } from "./havoc";
import { type Effect, invalidate } from "./invalidate";

export function applyChange(path: Path, container: Container, effect: Effect): Change {
  const { state, analysis } = path;
  const before = state.scalarAt(container.field(SIZE));
  const change = invalidate(path, container, effect);
  if (effect.kind === "grow") return change;

  const moved = new Map<string, Term>();
  state.updateHandles((handle) => {
    if (!isCursor(handle) || handle.container !== container || handle.death || handle.kind !== "iterator")
      return undefined;
    const key = handle.position.key;
    const position = moved.get(key) ?? positionAfter(path, handle, before.term, effect);
    moved.set(key, position);
    const keepsTarget = !path.relations.atMost(before.term, handle.position);
    return handleWith(handle, { position, target: keepsTarget ? handle.target : undefined });
  });

  const isErase = isErasure(effect.kind);
  const isAtBack = effect.kind === "insertBack" || effect.kind === "eraseBack";
  if (container.container.model.shape === "string") state.store.set(container, unknownValue());
  if (keepsSlots(container) ? !isAtBack : effect.kind === "replace") {
    if (container.field(ELEMENTS).hasChildren) state.write(container.field(ELEMENTS), unknownValue());
  }
  if (!keepsSlots(container) && !isAtBack) state.store.set(container.field(VERSION), unknownValue());
  const capacity = container.field(CAPACITY);
  if (isErase && keepsSlots(container) && !state.store.has(capacity)) state.store.set(capacity, scalar(before.term));
  const since = effect.size.unknown === ZERO && effect.kind !== "replace" ? before.since : analysis.now();
  state.store.set(container.field(SIZE), scalarWith(scalar(effect.size), { since, resizedBy: change }));
  touch(path, container);
  return change;
}

function positionAfter({ relations, state }: Path, { position }: Cursor, before: Term, effect: Effect): Term {
  const { size, position: at } = effect;
  if (relations.atMost(before, position)) return size;
  const isValid = relations.less(position, before);
  if (at && relations.less(position, at)) return position;
  if (effect.kind === "insertBack" && isValid) return position;
  const isCounted = size.unknown === before.unknown;
  if (at && isCounted && relations.atMost(at, position)) return plus(position, size.offset - before.offset);
  if (sameTerm(size, before)) return position;
  return state.between(undefined, isValid ? plus(size, -1) : size);
}
