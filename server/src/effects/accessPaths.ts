/** How a function's code reaches an object, whatever path it takes: `this.rows[].cells`, or parameter 0, then `*`. */
import type { FunctionSymbol } from "../semantics/model";
import type { Expression } from "../syntax/tree";

/** A number is a parameter's index, and a call stands for its result. A global's name is its path's first step. */
export type Root = "this" | "global" | "local" | "unknown" | number | CallSite;

export interface AccessPath {
  readonly root: Root;
  /** Names of fields, and the three marks below. */
  readonly steps: readonly string[];
}

export const ELEMENT = "[]";
/** A pointer or an iterator to what comes before. */
export const ADDRESS = "&";
export const POINTEE = "*";

/** A call of one of the user's functions, with the objects that it may be given. */
export interface CallSite {
  readonly node: Expression;
  readonly symbol: FunctionSymbol;
  readonly receiver: readonly AccessPath[];
  readonly args: readonly (readonly AccessPath[])[];
}

/** Keeps `p = p->next` and long chains of `?:` from making paths without end. */
export const MAX_PATHS_OF_VALUE = 16;

export function rootedAt(root: Root, ...steps: string[]): AccessPath[] {
  return [{ root, steps }];
}

export function extended(paths: readonly AccessPath[], ...more: readonly string[]): AccessPath[] {
  return paths.map((path) => more.reduce(withStep, path));
}

function withStep({ root, steps }: AccessPath, step: string): AccessPath {
  if (step !== POINTEE) return { root, steps: [...steps, step] };
  if (steps.at(-1) === ADDRESS) return { root, steps: steps.slice(0, -1) };
  // A local may hold a pointer to anything.
  return { root: root === "local" ? "unknown" : root, steps: [...steps, step] };
}

/** Whether a step names a field or a global. A pair's parts do not count: every map has them. */
export function isName(step: string): boolean {
  return step !== ELEMENT && step !== ADDRESS && step !== POINTEE && step !== "first" && step !== "second";
}

/** The field or global that holds the object, or the elements among which it lies. */
export function holderOf({ steps }: AccessPath): string | undefined {
  return steps.findLast(isName);
}

/** A callee's path as its caller would write it. */
export function atCall({ root, steps }: AccessPath, { receiver, args }: CallSite): AccessPath[] {
  if (root === "this") return extended(receiver, ...steps);
  return typeof root === "number" ? extended(args[root] ?? [], ...steps) : [{ root, steps }];
}
