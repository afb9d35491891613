/** Statements, expressions, types and scopes inside each other. Every later stage recurses this deep. */
export const MAX_NESTING = 400;

/** The `else if` links around one statement. They nest in the tree, but generated code has thousands. */
export const MAX_ELSE_IF_CHAIN = 2_500;

/** Tokens in one expression, not counting its lambdas' bodies. Only generated code comes near. */
export const MAX_EXPRESSION_TOKENS = 20_000;

/** A longer braced list of plain data is one opaque value: no rule has a use for its elements. */
export const MAX_TABLE_TOKENS = 2_000;

/** The tokens of a longer table are counted but not kept, as they take fifty times the memory of their text. */
export const MAX_KEPT_TABLE_TOKENS = 20_000;

/** How far the `>` of a template's arguments is looked for, so that a run of `<` costs linear time. */
export const MAX_TEMPLATE_TOKENS = 1_000;

/** Lines that a statement may run on for with no more indentation. Past this it is taken to lack its `;`. */
export const MAX_UNINDENTED_LINES = 32;

/** Macros that expand to other macros. */
export const MAX_MACRO_DEPTH = 64;

/** Tokens that macros may add to one function: this many, and `MAX_MACRO_GROWTH` for each token written. */
export const MAX_MACRO_TOKENS = 50_000;
export const MAX_MACRO_GROWTH = 30;

/** Characters in one token that `##` makes. Each level of macros can double it, and no real name comes near. */
export const MAX_PASTED_LENGTH = 4_096;

/** The grammar reports progress once in a hundred steps. Its error recovery can take quadratic time. */
export const MAX_GRAMMAR_REPORTS = 5_000;

/** Parsed expression shapes that are kept for reuse, and the length of the longest. Any other is parsed again. */
export const MAX_CACHED_SHAPES = 20_000;
export const MAX_CACHED_SHAPE_LENGTH = 160;

/** Names whose uses share one list of parts. */
export const MAX_SHARED_NAMES = 20_000;

/** Outside brackets, in a statement that looks unfinished. Without a bound, many lines with no `;` cost quadratic time. */
export const MAX_TOKENS_TO_SEMICOLON = 200;
