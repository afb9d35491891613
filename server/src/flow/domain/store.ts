/** The values that one path has stored, in the order in which their places were first written. */
import type { Place } from "./places";
import type { Value } from "./values";

/** Never changed, so that the paths that fork from one another share it. */
export interface StoreEntry {
  readonly place: Place;
  readonly value: Value;
}

/** A list and no `Map`: it holds about twenty entries, and is copied or scanned more often than it is searched. */
export class Store {
  constructor(private readonly list: StoreEntry[] = []) {}

  /** While a loop reads them, it may set values and must delete none. */
  get entries(): readonly StoreEntry[] {
    return this.list;
  }

  copy(): Store {
    return new Store(this.list.slice());
  }

  get(place: Place): Value | undefined {
    const index = this.indexOf(place);
    return index < 0 ? undefined : this.list[index]!.value;
  }

  has(place: Place): boolean {
    return this.indexOf(place) >= 0;
  }

  set(place: Place, value: Value): this {
    const index = this.indexOf(place);
    if (index < 0) place.lastSeenAt = this.list.push({ place, value }) - 1;
    else this.list[index] = { place, value };
    return this;
  }

  /** Gives the value that was there. */
  delete(place: Place): Value | undefined {
    const { list } = this;
    const index = this.indexOf(place);
    if (index < 0) return undefined;
    const { value } = list[index]!;
    for (let i = index + 1; i < list.length; i++) list[i - 1] = list[i]!;
    list.pop();
    return value;
  }

  deleteWhere(isGone: (place: Place, value: Value) => boolean): void {
    const { list } = this;
    let kept = 0;
    for (let i = 0; i < list.length; i++) {
      const entry = list[i]!;
      if (!isGone(entry.place, entry.value)) list[kept++] = entry;
    }
    while (list.length > kept) list.pop();
  }

  private indexOf(place: Place): number {
    const { list } = this;
    const guess = place.lastSeenAt;
    if (guess < 0) return -1;
    if (guess < list.length && list[guess]!.place === place) return guess;
    for (let i = list.length - 1; i >= 0; i--) if (list[i]!.place === place) return (place.lastSeenAt = i);
    return -1;
  }
}
