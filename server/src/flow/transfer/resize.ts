/** Carries a container's size, and the positions of the iterators that survive, over a change. */
import { isErasure } from "../../library/mutation";
import { CAPACITY, type Container, ELEMENTS, SIZE, VERSION } from "../domain/places";
import { type Term, ZERO, plus, sameTerm } from "../domain/terms";
import { type Cursor, isCursor, scalar, unknownValue } from "../domain/values";
import type { Path } from "../engine/path";
import type { Change } from "../facts";
import { keepsSlots } from "./cursors";
import { touch } from "./havoc";
import { type ChangeSpec, invalidate } from "./invalidate";

export function applyChange(path: Path, container: Container, spec: ChangeSpec): Change {
  const { state, analysis } = path;
  const before = state.scalarAt(container.field(SIZE));
  const change = invalidate(path, container, spec);
  if (spec.kind === "grow") return change;

  const moved = new Map<string, Term>();
  state.updateHandles((handle) => {
    if (!isCursor(handle) || handle.container !== container || handle.death || handle.kind !== "iterator")
      return undefined;
    const key = handle.position.key;
    const position = moved.get(key) ?? positionAfter(path, handle, before.term, spec);
    moved.set(key, position);
    const keepsTarget = !path.relations.atMost(before.term, handle.position);
    return { ...handle, position, target: keepsTarget ? handle.target : undefined };
  });

  const isErase = isErasure(spec.kind);
  const isAtBack = spec.kind === "insertBack" || spec.kind === "eraseBack";
  if (container.container.model.shape === "string") state.store.set(container, unknownValue());
  if (keepsSlots(container) ? !isAtBack : spec.kind === "replace") {
    if (container.field(ELEMENTS).hasChildren) state.write(container.field(ELEMENTS), unknownValue());
  }
  if (!keepsSlots(container) && !isAtBack) state.store.set(container.field(VERSION), unknownValue());
  const capacity = container.field(CAPACITY);
  if (isErase && keepsSlots(container) && !state.store.has(capacity)) state.store.set(capacity, scalar(before.term));
  const since = spec.size.symbolic === ZERO && spec.kind !== "replace" ? before.since : analysis.now();
  state.store.set(container.field(SIZE), { ...scalar(spec.size), since, resizedBy: change });
  touch(path, container);
  return change;
}

function positionAfter({ relations, state }: Path, { position }: Cursor, before: Term, spec: ChangeSpec): Term {
  const { size, position: at } = spec;
  if (relations.atMost(before, position)) return size;
  const isValid = relations.less(position, before);
  if (at && relations.less(position, at)) return position;
  if (spec.kind === "insertBack" && isValid) return position;
  const isCounted = size.symbolic === before.symbolic;
  if (at && isCounted && relations.atMost(at, position)) return plus(position, size.offset - before.offset);
  if (sameTerm(size, before)) return position;
  return state.between(undefined, isValid ? plus(size, -1) : size);
}
