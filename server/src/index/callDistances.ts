import { MAX_KEPT_SEARCHES } from "./limits";
import { MAX_CALL_DISTANCE } from "./model";
import { RecentlyUsed } from "./recentlyUsed";

/** Searches the graph of names backwards from a list of targets. Names are numbered, as a search may visit them all. */
export class CallDistances {
  private readonly ids = new Map<string, number>();
  private readonly names: string[] = [];
  private readonly callers: (number[] | undefined)[] = [];
  /** One more than the distance of each name, or zero if it is too far. */
  private readonly searches = new RecentlyUsed<Uint8Array>(MAX_KEPT_SEARCHES);

  constructor(private readonly namesOfCallers: (name: string) => Iterable<string>) {}

  between(name: string, targets: readonly string[]): number {
    const depths = this.searches.get(targets.join("\n"), () => this.search(targets));
    const depth = depths[this.ids.get(name) ?? depths.length];
    return depth ? depth - 1 : Infinity;
  }

  private search(targets: readonly string[]): Uint8Array {
    let depths = new Uint8Array(this.names.length);
    let frontier: number[] = [];
    const reach = (ids: readonly number[], depth: number): void => {
      if (depths.length < this.names.length) {
        const grown = new Uint8Array(this.names.length * 2);
        grown.set(depths);
        depths = grown;
      }
      for (const id of ids) {
        if (depths[id] !== 0) continue;
        depths[id] = depth;
        frontier.push(id);
      }
    };
    reach(this.idsOf(targets), 1);
    for (let distance = 1; distance <= MAX_CALL_DISTANCE; distance++) {
      const callees = frontier;
      frontier = [];
      for (const id of callees) reach(this.callersOf(id), distance + 1);
    }
    return depths;
  }

  private callersOf(id: number): number[] {
    let callers = this.callers[id];
    if (!callers) this.callers[id] = callers = this.idsOf(this.namesOfCallers(this.names[id]!));
    return callers;
  }

  private idsOf(names: Iterable<string>): number[] {
    return Array.from(names, (name) => {
      let id = this.ids.get(name);
      if (id === undefined) {
        this.ids.set(name, (id = this.names.push(name) - 1));
        this.callers.push(undefined);
      }
      return id;
    });
  }
}
