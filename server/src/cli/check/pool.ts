/** Worker threads. */
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describeError } from "../../workspace/errors";
import type { Session } from "../session";
import { displayPath } from "../terminal";
import type { Task, TaskResult } from "./task";
import { WorkQueue } from "./workQueue";

export interface WorkerSetup {
  session: Session;
  task: Task;
}

/** A worker may die of what earlier files left in it, so a file gets a fresh one before it takes the blame. */
const ATTEMPTS = 2;

/** One thread at a time, started on demand and replaced when it dies. */
class Lane {
  private running: { worker: Worker; death: AbortSignal } | undefined;

  constructor(private readonly setup: WorkerSetup) {}

  async perform(file: string): Promise<TaskResult> {
    for (let attempt = 1; ; attempt++) {
      const { worker, death } = (this.running ??= this.start());
      try {
        worker.postMessage(file);
        const [result] = await once(worker, "message", { signal: death });
        return result as TaskResult;
      } catch (error) {
        await this.stop();
        if (attempt < ATTEMPTS) continue;
        const cause = describeError(death.reason ?? error);
        return { error: `${displayPath(file)}: internal error: a worker died on this file: ${cause}` };
      }
    }
  }

  async stop(): Promise<void> {
    await this.running?.worker.terminate();
    this.running = undefined;
  }

  private start(): NonNullable<Lane["running"]> {
    const death = new AbortController();
    const worker = new Worker(join(__dirname, "worker.js"), { workerData: this.setup })
      .on("error", (error) => death.abort(error))
      .on("exit", (code) => death.abort(new Error(`it stopped with code ${code}`)));
    return { worker, death: death.signal };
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
    for (let file = queue.next(index); file !== undefined; file = queue.next(index)) {
      onResult(file, await lane.perform(file));
    }
    await lane.stop();
  };
  await Promise.all(Array.from({ length: workers }, (_, index) => drain(index)));
}
