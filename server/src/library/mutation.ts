/** Which of a container's methods change it, and how. Every layer asks here. */
import type { Action, ChangeKind, ContainerModel } from "./model";

/**
 * `elements`: adds, removes or replaces some. `capacity`: may move them all, and keeps their values. `order`: keeps the
 * size and every handle. `exchange`: trades elements with another container.
 */
export type Mutation = "none" | "elements" | "capacity" | "order" | "exchange";

export function mutationOf(action: Action): Mutation {
  switch (action.kind) {
    case "insert":
    case "erase":
    case "clear":
    case "assign":
    case "resize":
      return "elements";
    case "element":
      return action.missing === "inserts" ? "elements" : "none";
    case "reserve":
    case "shrink":
      return "capacity";
    case "rearrange":
      return "order";
    case "swap":
    case "splice":
      return "exchange";
    case "begin":
    case "end":
    case "rbegin":
    case "rend":
    case "beforeBegin":
    case "size":
    case "empty":
    case "capacity":
    case "front":
    case "back":
    case "data":
    case "find":
    case "bound":
    case "equalRange":
    case "count":
    case "contains":
    case "read":
      return "none";
  }
}

/** Whether the action can end a handle, in some container. */
export function mayInvalidate(action: Action): boolean {
  const mutation = mutationOf(action);
  return mutation === "elements" || mutation === "capacity";
}

/** The same for one container: an insert into a list or a tree ends none. */
export function mayInvalidateIn({ invalidation }: ContainerModel, action: Action): boolean {
  if (action.kind !== "insert" && action.kind !== "element") return mayInvalidate(action);
  const { insertFront, insertBack, insertMiddle, grow } = invalidation;
  return [insertFront, insertBack, insertMiddle, grow].some(({ iterators, end }) => iterators !== "none" || end);
}

export function isInsertion(kind: ChangeKind | undefined): boolean {
  return kind === "insertFront" || kind === "insertBack" || kind === "insertMiddle";
}

export function isErasure(kind: ChangeKind | undefined): boolean {
  return kind === "eraseFront" || kind === "eraseBack" || kind === "eraseMiddle";
}
