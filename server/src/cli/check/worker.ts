/** The entry of dist/worker.js. A worker thread gets a file's path, and answers with the task's result. */
import { parentPort, workerData } from "node:worker_threads";
import { openWorkspace } from "../workspaceSetup";
import type { WorkerSetup } from "./pool";
import { performerOf, type TaskResult } from "./task";

function serveTasks(): void {
  const { workspaceSetup, indexes, task } = workerData as WorkerSetup;
  const warnings: string[] = [];
  const workspace = openWorkspace(workspaceSetup, (message) => warnings.push(message));
  for (const index of indexes.splice(0)) workspace.importIndex(index);
  const performer = performerOf(workspace, task);
  const answer = async (file: string): Promise<void> => {
    const result = await performer.perform(file);
    parentPort?.postMessage({ ...result, warnings: warnings.splice(0) } satisfies TaskResult);
  };
  let lastAnswer = Promise.resolve();
  parentPort?.on("message", (file: string) => (lastAnswer = lastAnswer.then(() => answer(file))));
}

serveTasks();
