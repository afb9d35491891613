import { setTimeout as sleep } from "node:timers/promises";

/** Long enough for the protocol library, which takes several turns of the event loop, to deliver what has arrived. */
export const DELIVERY_MS = 2;

/** How long the analysis may keep messages waiting, unless one file takes longer. */
const BUSY_MS = 15;

/** Lets the editor's messages in between the steps of long work. */
export class Pacer {
  private busySince = performance.now();

  async breathe(): Promise<void> {
    if (performance.now() - this.busySince < BUSY_MS) return;
    await sleep(DELIVERY_MS);
    this.busySince = performance.now();
  }
}
