import { type BuiltIndex, Indexer, type IndexerSetup } from "./indexer";
import { type IndexScope, keyOfScope } from "./scope";

/** How long an editor's first check of a file waits for the index. It spares a small project a second check. */
const GRACE_MS = 100;

/** One indexer for each scope. They outlast a change of settings, since no setting changes an index. */
export class Indexers {
  private readonly all = new Map<string, Indexer>();
  /** Those that a check has asked for under the present settings. */
  private readonly wanted = new Set<Indexer>();
  /** Those that were waited for in vain, and are not waited for again. */
  private readonly slow = new WeakSet<Indexer>();

  constructor(private readonly setup: IndexerSetup) {}

  of(scope: IndexScope): Indexer {
    const key = keyOfScope(scope);
    let indexer = this.all.get(key);
    if (!indexer) this.all.set(key, (indexer = new Indexer(scope, this.setup)));
    return indexer;
  }

  /** Makes the index ready for a check. In an editor it only starts the work, and never waits after a keystroke. */
  async prepare(indexer: Indexer, isFirstCheck: boolean): Promise<void> {
    const { background } = this.setup;
    this.wanted.add(indexer);
    if (indexer.isCurrent) return;
    if (!background) return indexer.update();
    background.onWork();
    if (!isFirstCheck || this.slow.has(indexer)) return;
    let timer: NodeJS.Timeout | undefined;
    const grace = new Promise((resume) => (timer = setTimeout(resume, GRACE_MS)));
    // A failure is reported by the update that `onWork` leads to.
    await Promise.race([indexer.update().catch(() => {}), grace]);
    clearTimeout(timer);
    if (!indexer.isCurrent) this.slow.add(indexer);
  }

  async complete(indexer: Indexer): Promise<void> {
    this.wanted.add(indexer);
    await indexer.update();
  }

  async updateAll(): Promise<void> {
    for (const indexer of this.wanted) await indexer.update();
  }

  import(built: BuiltIndex): void {
    this.of(built.scope).import(built);
  }

  textChanged(identity: string): void {
    this.tellAll((indexer) => indexer.textChanged(identity));
  }

  rescan(): void {
    this.tellAll((indexer) => indexer.rescan());
  }

  /** Drops the indexes that no check has asked for since the last such change. */
  settingsChanged(): void {
    for (const [key, indexer] of this.all) if (!this.wanted.has(indexer)) this.all.delete(key);
    this.wanted.clear();
    this.rescan();
  }

  private tellAll(tell: (indexer: Indexer) => void): void {
    for (const indexer of this.all.values()) tell(indexer);
    if ([...this.wanted].some(({ isCurrent }) => !isCurrent)) this.setup.background?.onWork();
  }
}
