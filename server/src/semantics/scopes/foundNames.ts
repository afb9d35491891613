import type { Meaning, Wanted } from "../scope";

type NameSearch = (name: string, wanted: Wanted) => Meaning | undefined;

/** What names mean in one scope, each searched for once. */
export class FoundNames {
  /** `null` is a name that the scope lacks. */
  private types: Map<string, Meaning | null> | undefined;
  private any: Map<string, Meaning | null> | undefined;

  constructor(private readonly search: NameSearch) {}

  find(name: string, wanted: Wanted): Meaning | undefined {
    const found = wanted === "any" ? (this.any ??= new Map()) : (this.types ??= new Map());
    let meaning = found.get(name);
    if (meaning === undefined) {
      // `using ::name;` must not find itself.
      found.set(name, null);
      found.set(name, (meaning = this.search(name, wanted) ?? null));
    }
    return meaning ?? undefined;
  }
}
