import type { BoundFunction } from "../model";
import { pointeeOf } from "../types/types";

export interface ContainerCallCounts {
  containerCalls: number;
  untypedContainerCalls: number;
}

/** The methods that mark a call as one on a container, or on something that could be one. */
const CONTAINER_METHODS = new Set([
  ...["begin", "end", "cbegin", "cend", "rbegin", "rend", "crbegin", "crend"],
  ...["size", "empty", "front", "back", "top", "at", "find", "lower_bound", "upper_bound", "equal_range"],
  ...["insert", "emplace", "try_emplace", "push_back", "emplace_back", "push_front", "emplace_front", "push"],
  ...["erase", "pop_back", "pop_front", "pop", "clear", "assign", "resize", "reserve"],
]);

const counted = new WeakMap<BoundFunction, ContainerCallCounts>();

/** How blind the analysis is in one body. A container that is known only from its use counts as untyped. */
export function countContainerCalls(bound: BoundFunction): ContainerCallCounts {
  const known = counted.get(bound);
  if (known) return known;
  const counts = { containerCalls: 0, untypedContainerCalls: 0 };
  counted.set(bound, counts);
  for (const { member, object, arrow } of bound.calledMembers) {
    if (!CONTAINER_METHODS.has(member.name)) continue;
    const type = bound.typeOf(object);
    const receiver = (arrow ? pointeeOf(type) : undefined) ?? type;
    const isUntyped =
      receiver.kind === "unknown" ||
      (receiver.kind === "container" && receiver.model === bound.library.unknownContainer);
    counts.containerCalls++;
    if (isUntyped) counts.untypedContainerCalls++;
  }
  return counts;
}
