import type { Call } from "../syntax/tree";
import { walk } from "../syntax/walk";
import type { BoundFunction, Type } from "./model";
import { pointeeOf } from "./types";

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
  walk(bound.body.block, (node) => {
    const receiver = node.kind === "call" ? receiverOf(node, bound) : undefined;
    if (!receiver) return;
    const isUntyped =
      receiver.kind === "unknown" ||
      (receiver.kind === "container" && receiver.model === bound.library.unknownContainer);
    counts.containerCalls++;
    if (isUntyped) counts.untypedContainerCalls++;
  });
  return counts;
}

function receiverOf(call: Call, bound: BoundFunction): Type | undefined {
  const { callee } = call;
  if (callee.kind !== "member" || !CONTAINER_METHODS.has(callee.member.name)) return undefined;
  const object = bound.typeOf(callee.object);
  return (callee.arrow ? pointeeOf(object) : undefined) ?? object;
}
