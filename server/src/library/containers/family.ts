import type { ContainerModel } from "../model";
import { type MethodRow, inAnyStandard, methodTable } from "../rows";
import { MAP, MULTIMAP, MULTISET, SET } from "./sharedRows";

/** A container as the tables spell it. Its model is built on first use, which keeps start-up short. */
export interface ContainerRow extends Omit<ContainerModel, "methods" | "withSmallElements"> {
  rows: readonly MethodRow[];
  withSmallElements?: ContainerRow;
}

/** A container without its name: what several have in common. */
export type Behaviour = Omit<ContainerRow, "name">;

export function modelOf({ rows, withSmallElements, ...traits }: ContainerRow): ContainerModel {
  return {
    ...traits,
    methods: methodTable(traits.library === "std" ? rows : inAnyStandard(rows)),
    ...(withSmallElements && { withSmallElements: modelOf(withSmallElements) }),
  };
}

/** Another library's copy of a standard container. Its `extra` rows are tried first. */
export function copyOf(kind: Behaviour, library: Behaviour["library"], extra: readonly MethodRow[] = []): Behaviour {
  return { ...kind, library, rows: extra.concat(kind.rows) };
}

/** How a family of sets and maps keeps its elements. */
export interface Family extends Pick<
  Behaviour,
  "library" | "layout" | "iterators" | "handlesFollowMove" | "invalidation"
> {
  /** What it has beyond the standard's sets and maps. A row here is tried before theirs. */
  rows: readonly MethodRow[];
}

const MEMBERS = {
  set: { traits: { shape: "set", element: 0 }, rows: SET },
  map: { traits: { shape: "map", key: 0, element: 1 }, rows: MAP },
  multiset: { traits: { shape: "set", element: 0, duplicateKeys: true }, rows: MULTISET },
  multimap: { traits: { shape: "map", key: 0, element: 1, duplicateKeys: true }, rows: MULTIMAP },
} as const;

type FamilyMember = keyof typeof MEMBERS;

export const UNIQUE_KEYS: readonly FamilyMember[] = ["set", "map"];
export const ANY_KEYS: readonly FamilyMember[] = ["set", "map", "multiset", "multimap"];

/** The containers that are named `prefix` followed by `set`, `map` and so on. */
export function setsAndMaps(
  prefix: string,
  members: readonly FamilyMember[],
  { rows, ...family }: Family,
): ContainerRow[] {
  return members.map((member) => ({
    name: prefix + member,
    ...family,
    ...MEMBERS[member].traits,
    rows: rows.concat(MEMBERS[member].rows),
  }));
}
