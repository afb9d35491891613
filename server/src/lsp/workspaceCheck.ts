import type { CancellationToken, WorkDoneProgressReporter } from "vscode-languageserver";
import { describeError } from "../workspace/errors";
import { Pacer } from "./pacing";
import type { WorkspaceSummary } from "./protocol";
import type { Publisher } from "./publisher";
import type { CheckOutcome, EditorSession } from "./session";
import { counted } from "./summary";

/** Checks every C++ file of the editor's folders, one at a time, so that requests are answered in between. */
export async function checkWorkspace(
  session: EditorSession,
  publisher: Publisher,
  progress: WorkDoneProgressReporter,
  cancellation: CancellationToken,
): Promise<WorkspaceSummary> {
  progress.begin("iterlint", 0, "Looking for C++ files", true);
  try {
    const { files, errors } = await discover(session, publisher, cancellation);
    progress.report(0, "Indexing the project");
    await unlessCancelled(session.workspace.completeIndexes(files), cancellation);
    const failures = new Set(errors);
    const summary = { files: 0, findings: 0 };
    const pacer = new Pacer();
    let shown = -1;
    for (const [index, path] of files.entries()) {
      await pacer.breathe();
      if (cancellation.isCancellationRequested) break;
      const percentage = Math.floor((100 * index) / files.length);
      if (percentage > shown) progress.report((shown = percentage), `${index} of ${counted(files.length, "file")}`);
      const { outcome, findings } = await publisher.cover(path);
      for (const failure of failuresOf(outcome)) failures.add(failure);
      if (outcome.kind === "checked" && !outcome.checked.skipped) summary.files++;
      summary.findings += findings;
    }
    const cancelled = cancellation.isCancellationRequested;
    const found = new Set(files);
    if (!cancelled) publisher.forget((path) => !found.has(path));
    for (const failure of failures) session.connection.console.error(failure);
    return { ...summary, failures: [...failures], cancelled };
  } finally {
    progress.done();
  }
}

async function discover(
  session: EditorSession,
  publisher: Publisher,
  cancellation: CancellationToken,
): Promise<{ files: string[]; errors: string[] }> {
  const { workspace, settings } = session;
  // Not every change on disk is reported: an editor may watch nothing, or leave folders out.
  await session.inTurn(() => publisher.outdated(workspace.refresh()));
  const folders = settings.choices.folders.map(({ path }) => path).filter((path) => settings.switchesFor(path).enable);
  const abort = new AbortController();
  const listener = cancellation.onCancellationRequested(() => abort.abort());
  return workspace.discover(folders, abort.signal).finally(() => listener.dispose());
}

/** The work goes on after a cancellation: only the wait for it ends. */
function unlessCancelled(work: Promise<unknown>, cancellation: CancellationToken): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const listener = cancellation.onCancellationRequested(resolve);
    void work.then(resolve, reject).finally(() => listener.dispose());
  });
}

function failuresOf(outcome: CheckOutcome): string[] {
  if (outcome.kind === "disabled") return [];
  if (outcome.kind === "failed") return [describeError(outcome.error)];
  const { path, skipped, notices } = outcome.checked;
  return notices
    .filter(({ kind }) => skipped !== undefined || kind === "internal-error")
    .map(({ line, message }) => `${path}:${line}: ${message}`);
}
