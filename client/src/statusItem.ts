import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import type { DocumentStatus, IndexStatus } from "../../server/src/lsp/protocol";
import { counted, describeIndexing, withoutLinks } from "../../server/src/lsp/summary";
import { DOCUMENTS, type Server } from "./server";

const { Information, Warning, Error: Failure } = vscode.LanguageStatusSeverity;
const SHOW_LOG = { title: "Show Log", command: "iterlint.showLog" };
const SHOW_NOTICES = { title: "Show Where", command: "iterlint.showNotices" };
const RESTART = { title: "Restart", command: "iterlint.restart" };

type Look = [detail: string, severity: vscode.LanguageStatusSeverity, command?: vscode.Command];

const SKIPPED: Record<NonNullable<DocumentStatus["skipped"]>, Look> = {
  disabled: ["Turned off by iterlint.enable", Information],
  excluded: ["This file is excluded", Information],
  "not-cpp": ["Not checked: this file is not C++", Information],
  "too-large": ["Not checked: this file is too large", Warning, SHOW_NOTICES],
  binary: ["Not checked: this file is binary", Warning],
  unreadable: ["Not checked: this file cannot be read", Warning, SHOW_NOTICES],
  failed: ["Not checked", Failure],
};

/** The entry behind the `{}` in the status bar. It tells a clean file from one that iterlint could not read in full. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.languages.createLanguageStatusItem("iterlint.status", DOCUMENTS);
  private readonly statuses = new Map<string, DocumentStatus>();
  private indexing: IndexStatus["progress"];
  private readonly parts: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.item.name = this.item.text = "iterlint";
    this.parts = vscode.Disposable.from(
      this.item,
      server.onStatus((status) => {
        this.statuses.set(status.uri, status);
        this.update();
      }),
      server.onIndexStatus(({ progress }) => {
        this.indexing = progress;
        this.update();
      }),
      server.onDidChangeState(() => {
        this.indexing = undefined;
        this.statuses.clear();
        this.update();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
      vscode.commands.registerCommand(SHOW_NOTICES.command, () => this.showNotices()),
    );
    this.update();
  }

  dispose(): void {
    this.parts.dispose();
  }

  private get status(): DocumentStatus | undefined {
    return this.statuses.get(vscode.window.activeTextEditor?.document.uri.toString() ?? "");
  }

  private update(): void {
    const { item, status, indexing } = this;
    const stopped = this.server.state === State.Stopped || this.server.state === State.StartFailed;
    const [detail, severity, command = SHOW_LOG]: Look = stopped ? ["Not running", Failure, RESTART] : lookOf(status);
    item.busy = !stopped && (status === undefined || indexing !== undefined);
    item.detail = indexing && severity === Information ? describeIndexing(indexing) : detail;
    item.severity = severity;
    item.command = command;
  }

  private async showNotices(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const choices = (this.status?.notices ?? []).map(({ message, range: { start } }) => ({
      label: `Line ${start.line + 1}`,
      description: message,
      position: new vscode.Position(start.line, start.character),
    }));
    const choice = await vscode.window.showQuickPick(choices, { placeHolder: "The parts that iterlint left out" });
    if (!choice || !editor) return;
    editor.selection = new vscode.Selection(choice.position, choice.position);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

function lookOf(status: DocumentStatus | undefined): Look {
  if (!status) return ["Checking", Information];
  if (status.error !== undefined) return [`Not checked: ${withoutLinks(status.error)}`, Failure];
  if (status.skipped) return SKIPPED[status.skipped];
  if (status.noticeCount === 0) return ["Checked the whole file", Information];
  // Half-typed code does not parse, and that is no cause for alarm.
  const severity = status.notices.every(({ kind }) => kind === "parse-error") ? Information : Warning;
  return [`Partly understood: ${counted(status.noticeCount, "place")} left out`, severity, SHOW_NOTICES];
}
