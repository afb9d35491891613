/** Moves and swaps, which carry handles from one container to another. */
import { Slot } from "../../ir/graph";
import { type Place, isContainer } from "../domain/places";
import { type Handle, type Value, isCursor, ownerOf, unknownValue } from "../domain/values";
import type { Path } from "../engine/path";
import { touch } from "./havoc";

export function moveObject(path: Path, from: Place, to: Place): void {
  path.state.updateHandles((handle) => carried(path, handle, from, to));
  path.state.copy(from, to);
  path.state.write(from, unknownValue());
  touch(path, from);
}

export function swapObjects(path: Path, a: Place, b: Place): void {
  const { state } = path;
  if (a.isWithin(b) || b.isWithin(a)) return;
  state.updateHandles((handle) => carried(path, handle, a, b) ?? carried(path, handle, b, a));
  const spare = path.slot(Slot.spare);
  state.copy(a, spare);
  state.copy(b, a);
  state.copy(spare, b);
  state.clear(spare);
  touch(path, a);
  touch(path, b);
}

/** Nothing where the handle does not lead into a container within `from`. */
function carried(path: Path, handle: Handle, from: Place, to: Place): Value | undefined {
  let owner = ownerOf(handle);
  if (handle.death || !owner?.isWithin(from)) return undefined;
  while (owner.enclosingElement?.owner?.isWithin(from)) owner = owner.enclosingElement.owner;
  const isEnd = isCursor(handle) && path.relations.atMost(path.sizeOf(handle.container), handle.position);
  if (!isContainer(owner) || !owner.container.model.handlesFollowMove || isEnd) return unknownValue();
  path.asContainer(owner.rebased(from, to), owner.container.type);
  const target = handle.target?.rebased(from, to);
if (handle.kind === "reference" || !handle.container) return { ...handle, target };
return { ...handle, target, container: path.asContainer(handle.container.rebased(from, to), handle.container.container.type) };
}
