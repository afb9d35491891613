import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { WorkDoneProgress } from "vscode-languageclient/node";
import type { WorkspaceSummary } from "../../server/src/lsp/protocol";
import { describeSummary } from "../../server/src/lsp/summary";
import type { Server } from "./server";

export async function checkWorkspace(server: Server): Promise<WorkspaceSummary | undefined> {
  if (!vscode.workspace.workspaceFolders?.length) {
    void vscode.window.showInformationMessage("Open a folder to have iterlint check it.");
    return undefined;
  }
  const summary = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "iterlint", cancellable: true },
    (progress, cancellation) => run(server, progress, cancellation),
  );
  if (summary.findings > 0) await vscode.commands.executeCommand("workbench.actions.view.problems");
  if (summary.failures.length === 0) void vscode.window.showInformationMessage(describeSummary(summary));
  else
    void vscode.window.showWarningMessage(describeSummary(summary), "Show Log").then((yes) => yes && server.log.show());
  return summary;
}

async function run(
  server: Server,
  progress: vscode.Progress<{ message?: string; increment?: number }>,
  cancellation: vscode.CancellationToken,
): Promise<WorkspaceSummary> {
  const client = await server.started();
  const workDoneToken = randomUUID();
  let shown = 0;
  const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
    if (step.kind === "end") return;
    const { message, percentage = shown } = step;
    progress.report({ message, increment: percentage - shown });
    shown = percentage;
  });
  try {
    return await server.request("iterlint/checkWorkspace", { workDoneToken }, cancellation);
  } finally {
    listener.dispose();
  }
}
