/** Worker threads. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describeError } from "../../workspace/errors";
import type { BuiltIndex } from "../../workspace/indexing/indexer";
import type { WorkspaceSetup } from "../workspaceSetup";
import { displayPath } from "../terminal";
import type { Task, TaskResult } from "./task";
import { WorkQueue } from "./workQueue";

export interface WorkerSetup {
  workspaceSetup: WorkspaceSetup;
  /** Built once, by the main thread. */
  indexes: BuiltIndex[];
  task: Task;
}

/** A worker may die of what earlier files left in it, so a file gets a fresh one before it takes the blame. */
const ATTEMPTS = 2;

/** A worker has its next file at hand, since this thread is slow to answer while every core is busy. */
const FILES_IN_HAND = 2;

interface Job {
  file: string;
  deaths: number;
  finish(result: TaskResult): void;
}

/** One thread at a time, started on demand and replaced when it dies. It answers in the order in which it is asked. */
class Lane {
  private readonly jobs: Job[] = [];
  private worker: Worker | undefined;

  constructor(private readonly setup: WorkerSetup) {}

  perform(file: string): Promise<TaskResult> {
    return new Promise((finish) => this.send({ file, deaths: 0, finish }));
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
  }

  private send(job: Job): void {
    this.jobs.push(job);
    (this.worker ??= this.start()).postMessage(job.file);
  }

  private start(): Worker {
    let cause: string | undefined;
    // By the time of `exit`, every answer that it gave has arrived.
    return new Worker(join(__dirname, "worker.js"), { workerData: this.setup })
      .on("message", (result: TaskResult) => this.jobs.shift()?.finish(result))
      .on("error", (error) => (cause = describeError(error)))
      .on("exit", (code) => this.recover(cause ?? `it stopped with code ${code}`));
  }

  private recover(cause: string): void {
    this.worker = undefined;
    const [current, ...waiting] = this.jobs.splice(0);
    if (!current) return;
    if (++current.deaths < ATTEMPTS) this.send(current);
    else
      current.finish({ error: `${displayPath(current.file)}: internal error: a worker died on this file: ${cause}` });
    for (const job of waiting) this.send(job);
  }
}

export async function performInWorkers(
  files: readonly string[],
  workers: number,
  setup: WorkerSetup,
  onResult: (file: string, result: TaskResult) => void,
): Promise<void> {
  const queue = new WorkQueue(files, workers);
  const drain = async (index: number): Promise<void> => {
    const lane = new Lane(setup);
    const feed = async (): Promise<void> => {
      for (let file = queue.next(index); file !== undefined; file = queue.next(index))
        onResult(file, await lane.perform(file));
    };
    await Promise.all(Array.from({ length: FILES_IN_HAND }, feed));
    await lane.stop();
  };
  await Promise.all(Array.from({ length: workers }, (_, index) => drain(index)));
}
