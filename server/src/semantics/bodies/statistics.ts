import type { BoundFunction } from "../model";
import { pointeeOf } from "../types/types";

export interface ContainerCallCounts {
  containerCalls: number;
  untypedContainerCalls: number;
}

/** Counts a body's calls of container methods, and those whose receiver has no known type or only an inferred one. */
export function countContainerCalls(bound: BoundFunction): ContainerCallCounts {
  const counts = { containerCalls: 0, untypedContainerCalls: 0 };
  for (const { member, object, arrow } of bound.calledMembers) {
    if (!bound.library.isContainerMethod(member.name)) continue;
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
