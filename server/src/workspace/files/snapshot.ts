export interface Attempt<T> {
  run(): T;
  /** Called at once if the run lacked a file, to drop what it has left behind. */
  discard?(): void;
}

/** Ends an attempt early. */
export class NotLoaded extends Error {}

/** Lets synchronous work read files that can only be fetched asynchronously: it runs again until it lacks none. */
export class Snapshot<Entry> {
  /** By URI. Kept only while some work is under way: what is needed for longer is kept in its parsed form. */
  private readonly entries = new Map<string, Entry>();
  private lacking = new Set<string>();
  private misses = 0;
  private runs = 0;
  private generation = 0;

  /** `fetch` never rejects. */
  constructor(private readonly fetch: (uri: string) => Promise<Entry>) {}

  /** Nothing if the file has not been fetched, which is noted. */
  get(uri: string): Entry | undefined {
    const entry = this.entries.get(uri);
    if (entry !== undefined) return entry;
    this.lacking.add(uri);
    this.misses++;
    return undefined;
  }

  /** Makes attempts until one lacks no file, and fetches what each lacked. One that lacks a file may also throw. */
  async settle<T>(prepare: () => Attempt<T> | Promise<Attempt<T>>): Promise<T> {
    this.runs++;
    try {
      for (;;) {
        const attempt = await prepare();
        const { misses } = this;
        try {
          const result = attempt.run();
          if (this.misses === misses) return result;
        } catch (error) {
          if (this.misses === misses) throw error;
        }
        attempt.discard?.();
        await this.fill();
      }
    } finally {
      if (--this.runs === 0) this.entries.clear();
    }
  }

  /** Files have changed, so what has been fetched, or is on its way, may be old. */
  invalidate(): void {
    this.entries.clear();
    this.generation++;
  }

  private async fill(): Promise<void> {
    const { lacking, generation } = this;
    this.lacking = new Set();
    const fetched = await Promise.all([...lacking].map(async (uri) => [uri, await this.fetch(uri)] as const));
    if (generation === this.generation) for (const [uri, entry] of fetched) this.entries.set(uri, entry);
  }
}
