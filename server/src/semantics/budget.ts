import { MAX_INSTANCES, MAX_RESOLUTION_DEPTH, MAX_RESOLUTION_STEPS } from "./limits";

// These describe the call stack, and mean nothing once it has unwound.
let depth = 0;
let steps = 0;
let instances = 0;

/** Runs one step of a recursive resolution, or gives `fallback` once the outermost one has cost too much. */
export function withinBudget<T>(fallback: T, compute: () => T): T {
  if (depth === 0) steps = instances = 0;
  if (depth >= MAX_RESOLUTION_DEPTH || ++steps > MAX_RESOLUTION_STEPS) return fallback;
  depth++;
  try {
    return compute();
  } finally {
    depth--;
  }
}

/** The same for a step that instantiates a template. */
export function instantiating<T>(fallback: T, compute: () => T): T {
  return withinBudget(fallback, () => (++instances > MAX_INSTANCES ? fallback : compute()));
}

/** Computes on first use. A computation that depends on itself gets `fallback`. */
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
