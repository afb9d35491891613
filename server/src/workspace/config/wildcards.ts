import { MAX_GLOB_WILDCARDS } from "../limits";

export function hasTooManyWildcards(glob: string): boolean {
  return (glob.match(/\*+/g)?.length ?? 0) > MAX_GLOB_WILDCARDS;
}

/** clang-tidy's globs, where only `*` is special. It never backtracks, so any number of them is fine. */
export function matchesWildcards(glob: string, name: string): boolean {
  const [first = "", ...middle] = glob.split("*");
  const last = middle.pop();
  if (last === undefined) return glob === name;
  if (!name.startsWith(first)) return false;
  let offset = first.length;
  for (const part of middle) {
    const index = name.indexOf(part, offset);
    if (index < 0) return false;
    offset = index + part.length;
  }
  return name.length - last.length >= offset && name.endsWith(last);
}
