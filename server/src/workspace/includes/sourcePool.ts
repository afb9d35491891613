export interface Pooled {
  readonly path: string;
  /** In characters of source. */
  readonly weight: number;
  drop(): void;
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

  /** Never call this during an analysis. The paths that are `needed` stay, even past the capacity. */
  trim(needed: () => Iterable<string>): void {
    if (this.total <= this.capacity) return;
    const kept = new Set(needed());
    for (const item of this.weights.keys()) {
      if (!kept.has(item.path)) item.drop();
      if (this.total <= this.capacity) return;
    }
  }
}
