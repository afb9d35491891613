/** Standard output and error. Node's own streams are used only for devices: loading them costs a small run a tenth. */
import { fstatSync, writeSync } from "node:fs";
import { describeError } from "../workspace/errors";
import { EXIT } from "./exitCode";

/** In milliseconds: how long to let the reader of a full, non-blocking pipe catch up. */
const PAUSE = 2;

export class Output {
  private opened: { device: NodeJS.WriteStream | undefined } | undefined;
  private isClosed = false;

  constructor(private readonly descriptor: 1 | 2) {}

  get isTerminal(): boolean {
    return this.device?.isTTY === true;
  }

  /** Nothing unless it is a terminal that knows its width. */
  get columns(): number | undefined {
    return this.device?.columns || undefined;
  }

  write(data: string | Uint8Array): void {
    if (this.isClosed || data.length === 0) return;
    if (this.device) return void this.device.write(data);
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    for (let written = 0; written < bytes.length && !this.isClosed;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        this.onError(error as NodeJS.ErrnoException);
      }
    }
  }

  private get device(): NodeJS.WriteStream | undefined {
    return (this.opened ??= { device: this.openDevice() }).device;
  }

  private openDevice(): NodeJS.WriteStream | undefined {
    // Windows does not tell a console from a pipe this way.
    if (process.platform !== "win32" && !fstatSync(this.descriptor).isCharacterDevice()) return undefined;
    return (this.descriptor === 1 ? process.stdout : process.stderr).on("error", (error) => this.onError(error));
  }

  private onError(error: NodeJS.ErrnoException): void {
    if (error.code === "EAGAIN") return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE);
    if (this.isClosed) return;
    this.isClosed = true;
    // A reader such as `head` has seen enough. The exit code still tells what was found.
    if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
    stderr.write(`iterlint: cannot write the output: ${describeError(error)}\n`);
    process.exit(EXIT.trouble);
  }
}

export const stdout = new Output(1);
export const stderr = new Output(2);
