import { MAX_RESOLUTION_DEPTH, MAX_RESOLUTION_STEPS } from "./limits";

let depth = 0;
let steps = 0;

/** Runs one step of a recursive resolution, or gives `fallback` once the outermost question has cost too much. */
export function withinBudget<T>(fallback: T, compute: () => T): T {
  if (depth === 0) steps = 0;
  if (depth >= MAX_RESOLUTION_DEPTH || ++steps > MAX_RESOLUTION_STEPS) return fallback;
  depth++;
  try {
    return compute();
  } finally {
    depth--;
  }
}

/** Computes on first use. A question that depends on itself gets `fallback`. */
export function lazy<T>(fallback: T, compute: () => T): () => T {
  let started = false;
  let value = fallback;
  return () => {
    if (!started) {
      withinBudget(undefined, () => {
        started = true;
        value = compute();
      });
    }
    return value;
  };
}
