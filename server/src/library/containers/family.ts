import type { ContainerModel } from "../model";
import { type MethodRow, addOverloads, inAnyStandard, methodTable } from "../rows";
import { MAP, MULTIMAP, MULTISET, SET } from "./sharedRows";

/** A container without its name: what several have in common. */
export type Kind = Omit<ContainerModel, "name">;

/** Another library's copy of a standard container. Its `extra` rows are tried first, and no method waits for a standard. */
export function copyOf(kind: Kind, library: Kind["library"], extra: readonly MethodRow[] = []): Kind {
  const methods = methodTable(extra);
  for (const [name, overloads] of Object.entries(kind.methods)) {
    if (!name.includes("_range"))
      addOverloads(
        methods,
        name,
        overloads.map(({ since, ...method }) => method),
      );
  }
  return { ...kind, library, methods };
}

/** How a family of sets and maps keeps its elements. */
export interface Family extends Pick<Kind, "library" | "layout" | "iterators" | "handlesFollowMove" | "invalidation"> {
  /** What it has beyond the standard's sets and maps. A row here is tried before theirs. */
  rows: readonly MethodRow[];
}

const MEMBERS = {
  set: { traits: { shape: "set", element: 0 }, rows: SET },
  map: { traits: { shape: "map", key: 0, element: 1 }, rows: MAP },
  multiset: { traits: { shape: "set", element: 0, duplicateKeys: true }, rows: MULTISET },
  multimap: { traits: { shape: "map", key: 0, element: 1, duplicateKeys: true }, rows: MULTIMAP },
} as const;

type Member = keyof typeof MEMBERS;

export const UNIQUE_KEYS: readonly Member[] = ["set", "map"];
export const ANY_KEYS: readonly Member[] = ["set", "map", "multiset", "multimap"];

/** The containers that are named `prefix` followed by `set`, `map` and so on. */
export function setsAndMaps(prefix: string, members: readonly Member[], { rows, ...family }: Family): ContainerModel[] {
  return members.map((member) => {
    const all = [...rows, ...MEMBERS[member].rows];
    const methods = methodTable(family.library === "std" ? all : inAnyStandard(all));
    return { name: prefix + member, ...family, ...MEMBERS[member].traits, methods };
  });
}
