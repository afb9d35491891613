/** A worker thread's side of the pool: it gets a file's path, and answers with the task's result. */
import { parentPort, workerData } from "node:worker_threads";
import { openWorkspace } from "../session";
import type { WorkerSetup } from "./pool";
import { performerOf, type TaskResult } from "./task";

export function serveTasks(): void {
  const { session, task } = workerData as WorkerSetup;
  const warnings: string[] = [];
  const workspace = openWorkspace(session, (message) => warnings.push(message));
  const performer = performerOf(workspace, task);
  parentPort?.on("message", async (file: string) => {
    const result = await performer.perform(file);
    parentPort?.postMessage({ ...result, warnings: warnings.splice(0) } satisfies TaskResult);
  });
}
