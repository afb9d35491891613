/** Our own syntax tree. */
export type * from "./tree/declarations";
export type * from "./tree/expressions";
export type * from "./tree/node";
export type * from "./tree/statements";
export type * from "./tree/types";
