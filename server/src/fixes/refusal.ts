import type { Fix } from "./fix";

/** Thrown wherever a rewrite turns out not to be certainly right. It is routine, so one object serves. */
const REFUSAL = new Error("No fix can be right here");

export function refuse(): never {
  throw REFUSAL;
}

export function ensure(condition: unknown): asserts condition {
  if (!condition) refuse();
}

/** The result, or nothing if it was refused. */
export function attempt<Result>(build: () => Result): Result | undefined {
  try {
    return build();
  } catch (error) {
    if (error === REFUSAL) return undefined;
    throw error;
  }
}

/** The fixes that were not refused, in order. */
export function offer(...builders: (() => Fix | Fix[])[]): Fix[] {
  return builders.flatMap((build) => attempt(build) ?? []);
}
