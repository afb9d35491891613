/** Which iterators and references each change invalidates, for each storage layout. */
import type { ContainerModel, Invalidation } from "./model";

export type InvalidationTable = ContainerModel["invalidation"];

export const NOTHING: Invalidation = { iterators: "none", references: "none", end: false };
export const ONLY_END: Invalidation = { iterators: "none", references: "none", end: true };
export const ERASED: Invalidation = { iterators: "erased", references: "erased", end: false };
export const ERASED_AND_END: Invalidation = { iterators: "erased", references: "erased", end: true };
export const FROM_POSITION: Invalidation = { iterators: "fromPosition", references: "fromPosition", end: true };
export const ALL_ITERATORS: Invalidation = { iterators: "all", references: "none", end: true };
export const ALL_ELEMENTS: Invalidation = { iterators: "all", references: "all", end: false };
export const EVERYTHING: Invalidation = { iterators: "all", references: "all", end: true };

/** For a container in which it makes no difference where the change is. */
export function anywhere(changes: Record<"insert" | "erase" | "replace" | "grow", Invalidation>): InvalidationTable {
  const { insert, erase, replace, grow } = changes;
  return {
    insertFront: insert,
    insertBack: insert,
    insertMiddle: insert,
    eraseFront: erase,
    eraseBack: erase,
    eraseMiddle: erase,
    replace,
    grow,
  };
}

/** Arrays, whose elements last as long as they do, and views, which own none. */
export const NEVER = anywhere({ insert: NOTHING, erase: NOTHING, replace: NOTHING, grow: NOTHING });

export const ALWAYS = anywhere({ insert: EVERYTHING, erase: EVERYTHING, replace: EVERYTHING, grow: EVERYTHING });

export const NODES = anywhere({ insert: NOTHING, erase: ERASED, replace: ALL_ELEMENTS, grow: NOTHING });

export const HASHED_NODES = anywhere({ insert: NOTHING, erase: ERASED, replace: EVERYTHING, grow: ALL_ITERATORS });

/** Open addressing: the elements lie in the table itself, so a rehash moves them. */
export const HASHED_SLOTS = anywhere({ insert: NOTHING, erase: ERASED, replace: EVERYTHING, grow: EVERYTHING });

export const BUFFER: InvalidationTable = {
  insertFront: EVERYTHING,
  insertBack: ONLY_END,
  insertMiddle: FROM_POSITION,
  eraseFront: EVERYTHING,
  eraseBack: ERASED_AND_END,
  eraseMiddle: FROM_POSITION,
  replace: EVERYTHING,
  grow: EVERYTHING,
};

/** The standard lets an erase reallocate a string too. No implementation does, so that is not claimed. */
export const STRING: InvalidationTable = { ...BUFFER, insertBack: EVERYTHING, insertMiddle: EVERYTHING };

export const BLOCKS: InvalidationTable = {
  insertFront: ALL_ITERATORS,
  insertBack: ALL_ITERATORS,
  insertMiddle: EVERYTHING,
  eraseFront: ERASED,
  eraseBack: ERASED_AND_END,
  eraseMiddle: EVERYTHING,
  replace: EVERYTHING,
  // Only the index of blocks grows: the elements stay where they are.
  grow: ALL_ITERATORS,
};
