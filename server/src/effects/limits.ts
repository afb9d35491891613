/** How many calls deep a chain is followed. */
export const MAX_CALL_DEPTH = 10;

/** How many functions one search for a change may look into, the likeliest first. */
export const MAX_FUNCTIONS_SEARCHED = 100;

/** How many calls in a row are searched for a callback or a destructor, where names show no way to the change. */
export const MAX_UNGUIDED_CALLS = 2;

/** How many bodies may mention a field or a function, for all of them to be read. */
export const MAX_MENTIONS = 80;

/** Through how many setters, fields and factories a stored value is traced. */
export const MAX_STORE_DEPTH = 4;

/** How many overrides, callbacks and destructors one chain may go through. With more, nearly anything is reachable. */
export const MAX_DYNAMIC_CALLS = 2;

/** Keeps long chains of `?:` and of assignments from making paths without end. */
export const MAX_PATHS_OF_VALUE = 16;

/** How deep in the members of a destroyed object destructors are followed. */
export const MAX_DESTROYED_MEMBER_DEPTH = 1;
