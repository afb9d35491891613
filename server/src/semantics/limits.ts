/** How many `#include`s deep headers are followed. Compilers stop at 200 too. */
export const MAX_INCLUDE_DEPTH = 200;

/**
 * How many expressions, aliases, bases and `auto`s may be under way at once; what lies deeper is unknown.
 * It is above the depth of any syntax tree, and low enough for the call stack.
 */
export const MAX_RESOLUTION_DEPTH = 500;

/** How many steps one lookup or typing may take, with all that it leads to. */
export const MAX_RESOLUTION_STEPS = 100_000;

/** How deeply a type may nest. Without a bound, each `using B = pair<A, A>` doubles the cost of walking one. */
export const MAX_TYPE_DEPTH = 8;

/** How many classes one member lookup visits. */
export const MAX_BASE_CLASSES = 64;

/** How many `operator->` are followed for one arrow. */
export const MAX_ARROW_CHAIN = 4;

/** A macro with more tokens is a code generator. Left as a call, it is treated as unknown code. */
export const MAX_MACRO_DEFINITION_TOKENS = 2_000;

/** How many templates one lookup may instantiate. A recursive template makes new instances without end. */
export const MAX_INSTANCES = 200;

/** A call with more overloads than this to choose from is unknown. Only generated code has so many. */
export const MAX_OVERLOADS = 200;

/** How many `using namespace` directives of one namespace are followed. Each is tried for every name. */
export const MAX_DIRECTIVES = 64;

/** How many files may define one name before none of them is opened. */
export const MAX_DEFINING_FILES = 16;

/** How many classes that derive from one base are searched for overriders. */
export const MAX_SUBCLASSES = 400;
