import { stderr } from "../output";
import { grouped, isInteractive } from "../terminal";

/** In milliseconds. A run that is over by the first never shows a bar. */
const FIRST_DRAW = 300;
const REDRAW = 80;
const BAR_CELLS = 30;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on standard error, if that is a terminal. */
export class Progress {
  private done = 0;
  private drawn = false;
  private nextDraw = Date.now() + FIRST_DRAW;

  constructor(private readonly total: number) {}

  advance(): void {
    this.done++;
    if (this.done === this.total || Date.now() < this.nextDraw || !isInteractive(stderr)) return;
    const filled = Math.floor((BAR_CELLS * this.done) / this.total);
    const line = `${grouped(this.done)}/${grouped(this.total)} files ${"█".repeat(filled).padEnd(BAR_CELLS, "░")}`;
    // A line that wraps could not be cleared.
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns ?? Infinity) - 1));
    this.drawn = true;
    this.nextDraw = Date.now() + REDRAW;
  }

  clear(): void {
    if (this.drawn) stderr.write(CLEAR_LINE);
  }
}
