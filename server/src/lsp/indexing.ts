/** Builds and updates the project index between the editor's messages. */
import type { IndexProgress, Background } from "../workspace/indexing/indexer";
import { Pacer } from "./pacing";

/** The work waits for a pause in the typing. */
const IDLE_MS = 150;
/** Work that is over sooner shows no progress. */
const PROGRESS_INTERVAL_MS = 250;

export interface IndexingListener {
  update(): Promise<void>;
  showProgress(progress: IndexProgress | undefined): void;
}

export class BackgroundIndexing implements Background {
  listener: IndexingListener | undefined;
  private readonly pacer = new Pacer();
  private timer: NodeJS.Timeout | undefined;
  private nextReport: number | undefined;
  /** The end is told of a first build, and of any work that showed progress. */
  private owesEnd = false;

  pause(): Promise<void> {
    return this.pacer.breathe();
  }

  onWork(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.listener?.update(), IDLE_MS);
  }

  onProgress(progress: IndexProgress | undefined): void {
    const now = performance.now();
    this.owesEnd ||= progress?.total === 0;
    if (!progress) {
      if (this.owesEnd) this.listener?.showProgress(undefined);
      this.owesEnd = false;
      this.nextReport = undefined;
    } else if (now >= (this.nextReport ??= now + PROGRESS_INTERVAL_MS)) {
      this.listener?.showProgress(progress);
      this.owesEnd = true;
      this.nextReport = now + PROGRESS_INTERVAL_MS;
    }
  }
}
