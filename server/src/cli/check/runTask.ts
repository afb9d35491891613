/** Runs a task over many files: from the cache, on this thread, or in workers, with the same results each way. */
import { availableParallelism, totalmem } from "node:os";
import { nodeFileSystem } from "../../workspace/files/nodeFileSystem";
import type { WorkspaceSetup } from "../workspaceSetup";
import type { Inputs } from "./inputs";
import type { Log } from "./log";
import { Progress } from "./progress";
import { performerOf, type Task, type TaskResult } from "./task";

/** A worker loads the grammar, warms up and reads headers of its own. It takes this much source to pay for that. */
const SOURCE_BYTES_PER_WORKER = 400_000;
/** Keeps the default from filling a machine, or a container, with many cores and little memory. */
const MEMORY_BYTES_PER_WORKER = 1_000_000_000;

export interface CheckRun extends Inputs {
  workspaceSetup: WorkspaceSetup;
  log: Log;
  jobs: number | undefined;
}

function defaultJobs(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(availableParallelism(), Math.floor(memory / MEMORY_BYTES_PER_WORKER));
}

function workersFor(files: readonly string[], jobs: number | undefined): number {
  const bytes = files.reduce((sum, file) => sum + (nodeFileSystem.status(file)?.size ?? 0), 0);
  const worthwhile = Math.min(files.length, Math.floor(bytes / SOURCE_BYTES_PER_WORKER));
  return worthwhile < 2 ? 0 : Math.min(worthwhile, jobs ?? defaultJobs());
}

/** The results are in the order of `files`. */
export async function runTask({ workspace, workspaceSetup, files, jobs }: CheckRun, task: Task): Promise<TaskResult[]> {
  const performer = performerOf(workspace, task);
  const progress = new Progress(files.length);
  const results = new Map<string, TaskResult>();
  const record = (file: string, result: TaskResult | undefined): void => {
    if (result === undefined) return;
    results.set(file, result);
    progress.advance();
  };

  try {
    if (workspaceSetup.cache) for (const file of files) record(file, await performer.recall(file));
    const left = files.filter((file) => !results.has(file));
    const workers = workersFor(left, jobs);
    if (workers > 1) {
      const indexes = (await workspace.completeIndexes(left)).map((indexer) => indexer.export());
      await (await import("./pool")).performInWorkers(left, workers, { workspaceSetup, indexes, task }, record);
    } else for (const file of left) record(file, await performer.perform(file));
  } finally {
    progress.clear();
  }
  return files.flatMap((file) => results.get(file) ?? []);
}
