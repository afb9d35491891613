/**
 * `{ ...object, ...changes }` for hot code. Where such a spread adds a field, V8 gives each copy a hidden class of its
 * own, and every function that reads one becomes slow.
 */
export function copyWith<T extends object>(object: T, changes: Partial<NoInfer<T>>): T {
  return Object.assign({}, object, changes);
}
