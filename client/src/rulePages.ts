import * as vscode from "vscode";
import type { Server } from "./server";

const SCHEME = "iterlint-rule";

/** Shows a rule's page in the Markdown preview. The text comes from the server, so it needs no network. */
export class RulePages implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(SCHEME, this);

  constructor(private readonly server: Server) {}

  async open(rule?: string): Promise<void> {
    rule ??= await pickRule(this.server);
    if (rule === undefined) return;
    const page = await vscode.workspace.openTextDocument(vscode.Uri.from({ scheme: SCHEME, path: `/${rule}.md` }));
    try {
      await vscode.commands.executeCommand("markdown.showPreviewToSide", page.uri);
    } catch {
      // The built-in Markdown extension is turned off.
      await vscode.window.showTextDocument(page, vscode.ViewColumn.Beside);
    }
  }

  async provideTextDocumentContent({ path }: vscode.Uri): Promise<string> {
    const { markdown } = await this.server.request("iterlint/rulePage", { rule: path.slice(1, -".md".length) });
    return markdown;
  }

  dispose(): void {
    this.registration.dispose();
  }
}

async function pickRule(server: Server): Promise<string | undefined> {
  const rules = (await server.request("iterlint/rules", {})).map(({ id, family }) => ({
    label: id,
    description: family,
  }));
  return (await vscode.window.showQuickPick(rules, { placeHolder: "Choose a rule", matchOnDescription: true }))?.label;
}
