export interface Pooled {
  readonly path: string;
  /** In characters of source. */
  readonly weight: number;
  drop(): void;
  /** Keeps only the text and the targets of its includes, which is enough to notice a change. */
  unparse(): void;
}

/** Bounds the source in memory, across all projects, by dropping what was used longest ago. */
export class SourcePool {
  /** With the weight that each had when it was last used. A map iterates from the oldest entry. */
  private readonly weights = new Map<Pooled, number>();
  private total = 0;

  constructor(private readonly capacity: number) {}

  use(item: Pooled): void {
    this.remove(item);
    this.weights.set(item, item.weight);
    this.total += item.weight;
  }

  remove(item: Pooled): void {
    this.total -= this.weights.get(item) ?? 0;
    this.weights.delete(item);
  }

  clear(): void {
    this.weights.clear();
    this.total = 0;
  }

  get isOverfull(): boolean {
    return this.total > this.capacity;
  }

  /** Never call this during an analysis. The paths that are `needed` stay, and those that are `watched` stay unparsed. */
  trim(needed: ReadonlySet<string>, watched: ReadonlySet<string>): void {
    for (const [item, weight] of this.weights) {
      if (!this.isOverfull) return;
      if (needed.has(item.path)) continue;
      if (watched.has(item.path)) {
        item.unparse();
        this.weights.set(item, item.weight);
        this.total += item.weight - weight;
      } else item.drop();
    }
  }
}
