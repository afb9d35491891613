import { randomBytes } from "node:crypto";
import * as vscode from "vscode";
import type { LoopStory } from "../../../server/src/explain/story";
import type { FromWebview, ToWebview } from "./messages";
import { pageHtml } from "./page";

export interface LoopPanelActions {
  /** Asks for the story of the loop at this offset and shows it: after the fix, or when the user refreshes. */
  explain(document: vscode.TextDocument, offset: number): void | PromiseLike<unknown>;
  openRule(rule: string): void | PromiseLike<unknown>;
}

interface Shown {
  story: LoopStory;
  document: vscode.TextDocument;
  version: number;
  /** Where the loop starts now: it follows the edits made since. */
  anchor: number;
}

/** The one "Explain This Loop" panel. Its script and style are `dist/panel.js` and `dist/panel.css`. */
export class LoopPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: Shown | undefined;
  private readonly watcher = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly actions: LoopPanelActions,
  ) {}

  /** `version` is the document's version that the story was told of. */
  show(story: LoopStory, document: vscode.TextDocument, version: number): void {
    this.shown = { story, document, version, anchor: story.loop.start };
    if (this.panel) {
      this.panel.reveal();
      this.sendStory();
    } else {
      this.panel = this.createPanel();
    }
  }

  dispose(): void {
    this.watcher.dispose();
    this.panel?.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const root = vscode.Uri.joinPath(this.extensionUri, "dist");
    const panel = vscode.window.createWebviewPanel("iterlint.loop", "Explain This Loop", vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [root],
    });
    const resource = (name: string): string => panel.webview.asWebviewUri(vscode.Uri.joinPath(root, name)).toString();
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.onDidDispose(() => (this.panel = this.shown = undefined));
    panel.webview.html = pageHtml({
      source: panel.webview.cspSource,
      script: resource("panel.js"),
      style: resource("panel.css"),
      nonce: randomBytes(16).toString("hex"),
    });
    return panel;
  }

  private async receive(message: FromWebview): Promise<unknown> {
    const shown = this.shown;
    if (!shown) return undefined;
    switch (message.kind) {
      case "ready":
        return this.sendStory();
      case "reveal":
        return reveal(shown.document, message.line);
      case "openRule":
        return this.actions.openRule(message.rule);
      case "apply":
        return this.applyFix(shown);
      case "refresh":
        return this.actions.explain(await vscode.workspace.openTextDocument(shown.document.uri), shown.anchor);
    }
  }

  private async applyFix(shown: Shown): Promise<unknown> {
    const { story, document } = shown;
    if (!story.fix) return undefined;
    if (isStale(shown)) {
      this.send({ kind: "stale" });
      return vscode.window.showWarningMessage(
        "iterlint did not apply the fix, because the file has changed since the loop was explained.",
      );
    }
    const edit = new vscode.WorkspaceEdit();
    for (const { start, end, text } of story.fix.edits) {
      edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
    }
    if (!(await vscode.workspace.applyEdit(edit))) {
      return vscode.window.showErrorMessage("iterlint could not apply the fix: the editor refused to change the file.");
    }
    if (story.fix.loopOffset !== undefined) return this.actions.explain(document, story.fix.loopOffset);
    return this.send({ kind: "replaced" });
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const shown = this.shown;
    if (document !== shown?.document || contentChanges.length === 0) return;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      if (rangeOffset + rangeLength <= shown.anchor) shown.anchor += text.length - rangeLength;
    }
    this.send({ kind: "stale" });
  }

  private sendStory(): void {
    if (!this.shown) return;
    const { story, document } = this.shown;
    this.send({ kind: "story", story, fileName: document.uri.path.split("/").at(-1) ?? "" });
    if (isStale(this.shown)) this.send({ kind: "stale" });
  }

  private send(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}

function isStale({ document, version }: Shown): boolean {
  return document.isClosed || document.version !== version;
}

async function reveal(document: vscode.TextDocument, line: number): Promise<void> {
  const current = await vscode.workspace.openTextDocument(document.uri);
  const { range, firstNonWhitespaceCharacterIndex } = current.lineAt(Math.min(line, current.lineCount) - 1);
  const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === current);
  await vscode.window.showTextDocument(current, {
    viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One,
    preserveFocus: true,
    selection: range.with(range.start.translate(0, firstNonWhitespaceCharacterIndex)),
  });
}
