import * as vscode from "vscode";
import type { Position } from "vscode-languageclient/node";
import { COMMANDS, NO_LOOP_MESSAGE } from "../../server/src/lsp/protocol";
import { withoutLinks } from "../../server/src/lsp/summary";
import { LoopPanel } from "./panel/loopPanel";
import { isChecked, type Server } from "./server";

/** "Explain This Loop": asks the server for the story, and hands it to the panel. */
export class LoopExplainer implements vscode.Disposable {
  private readonly panel: LoopPanel;

  constructor(
    extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {
    this.panel = new LoopPanel(extensionUri, {
      explain: (document, offset) => this.explain(document, document.positionAt(offset)),
      openRule: (rule) => vscode.commands.executeCommand(COMMANDS.openRule, rule),
    });
  }

  /** A link or a code action names the place; the palette and the context menu mean the cursor. */
  async explainAt(uri?: unknown, position?: Position): Promise<void> {
    if (typeof uri === "string" && position) {
      return this.explain(await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)), position);
    }
    // With the focus in the panel or the walkthrough, no editor is active.
    const editor =
      vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors.find(({ document }) => isChecked(document));
    if (editor && isChecked(editor.document)) return this.explain(editor.document, editor.selection.active);
    void vscode.window.showInformationMessage("Open a C++ file and put the cursor in a loop to have it explained.");
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async explain(document: vscode.TextDocument, { line, character }: Position): Promise<void> {
    const place = { textDocument: { uri: document.uri.toString() }, position: { line, character } };
    try {
      const explained = await this.server.request("iterlint/explainLoop", place);
      if (explained) this.panel.show(explained.story, document, explained.version);
      else void vscode.window.showInformationMessage(NO_LOOP_MESSAGE);
    } catch (error) {
      // From a link or the panel, VS Code would drop the error unseen.
      void vscode.window.showWarningMessage(withoutLinks(error instanceof Error ? error.message : String(error)));
    }
  }
}
