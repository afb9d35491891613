import * as vscode from "vscode";
import { COMMANDS, FIX_ALL_KIND } from "../../server/src/lsp/protocol";
import { checkWorkspace } from "./checkWorkspace";
import { LoopExplainer } from "./explainLoop";
import { RulePages } from "./rulePages";
import { Server } from "./server";
import { StatusItem } from "./statusItem";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const rulePages = new RulePages(server);
  const explainer = new LoopExplainer(context.extensionUri, server);
  const commands = {
    [COMMANDS.explainLoop]: explainer.explainAt.bind(explainer),
    [COMMANDS.openRule]: rulePages.open.bind(rulePages),
    [COMMANDS.checkWorkspace]: () => checkWorkspace(server),
    [COMMANDS.fixAll]: fixAll,
    "iterlint.restart": () => server.restart(),
    "iterlint.showLog": () => server.log.show(true),
    "iterlint.openSample": () => openSample(context.extensionUri),
  };
  context.subscriptions.push(
    rulePages,
    explainer,
    new StatusItem(server),
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function fixAll(): Thenable<unknown> {
  return vscode.commands.executeCommand("editor.action.sourceAction", { kind: FIX_ALL_KIND, apply: "first" });
}

/** The sample opens as an untitled copy, so it is whole again the next time. */
async function openSample(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "client/walkthrough/sample.cpp"));
  const sample = await vscode.workspace.openTextDocument({ language: "cpp", content: new TextDecoder().decode(bytes) });
  await vscode.window.showTextDocument(sample);
}
