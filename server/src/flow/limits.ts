/** The budgets of the flow analysis. A step is one instruction run on one path. */

/** For one function with all that it calls: under a second. */
export const MAX_STEPS = 60_000;

/** For one call, so that a large callee leaves its caller some. */
export const MAX_STEPS_IN_CALL = 3_000;

/** Past this many, the function's own code comes first, and no more helpers are entered. */
export const MAX_STEPS_BEFORE_CALL = 10_000;

/** For a call that may kill a handle, with all the calls down to the change. */
export const MAX_STEPS_IN_CHAIN = 8_000;

/** Past this many, no more chains are entered either. */
export const MAX_STEPS_BEFORE_CHAIN = 30_000;

/** The steps that any function may take at full precision. */
export const MAX_STEPS_AT_FULL_PRECISION = 2_000;

/** How many states are kept apart at one block. */
export const MAX_PATHS = 6;

/** Passes over a loop: the first iteration, a widened one for the rest, and two for states that only appear then. */
export const MAX_PASSES = 4;

/** In a longer `switch`, the default branch does not learn which values it excludes. */
export const MAX_EXCLUDED_CASES = 8;

/** A helper is a getter, guard or search. A function that does more with containers than this is none. */
export const MAX_HELPER_OPERATIONS = 12;

/** How many calls deep helpers are entered. */
export const MAX_HELPER_DEPTH = 3;

/** How many of a call's bodies are tried. */
export const MAX_TARGETS_TRIED = 8;

/** The relations of one path. Queries cost the square of it. */
export const MAX_EDGES = 32;

/** The `!=` relations of one path. */
export const MAX_EXCLUSIONS = 12;

/** Each merged value is related to at most this many others, since that costs the square of it. */
export const MAX_PARTNERS = 6;

/** The elements of an untyped braced list whose values are kept. */
export const MAX_HELD_ELEMENTS = 3;
