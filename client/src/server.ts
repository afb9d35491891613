import * as vscode from "vscode";
import { LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import {
  COMMANDS,
  INDEX_NOTIFICATION,
  STATUS_NOTIFICATION,
  type IndexStatus,
  type DocumentStatus,
  type InitializationOptions,
  type Requests,
} from "../../server/src/lsp/protocol";

/** A `.h` file may be taken for C. The server reads it, and passes over it if it is. */
export const DOCUMENTS = [
  { scheme: "file", language: "cpp" },
  { scheme: "untitled", language: "cpp" },
  { scheme: "file", language: "c", pattern: "**/*.[hH]" },
];

export function isChecked(document: vscode.TextDocument): boolean {
  return vscode.languages.match(DOCUMENTS, document) > 0;
}

/** The language server: one for all folders, started when the first C++ file opens. */
export class Server {
  readonly log = vscode.window.createOutputChannel("iterlint", { log: true });
  private readonly statusEmitter = new vscode.EventEmitter<DocumentStatus>();
  readonly onStatus = this.statusEmitter.event;
  private readonly indexEmitter = new vscode.EventEmitter<IndexStatus>();
  readonly onIndexStatus = this.indexEmitter.event;
  private readonly client: LanguageClient;

  constructor(context: vscode.ExtensionContext) {
    // Pushed diagnostics share one collection with the results of Check Workspace, so no finding is listed twice.
    const initializationOptions: InitializationOptions = { clientCommands: true, pushDiagnostics: true };
    this.client = new LanguageClient(
      "iterlint",
      "iterlint",
      { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.stdio },
      {
        documentSelector: DOCUMENTS,
        initializationOptions,
        outputChannel: this.log,
        markdown: { isTrusted: { enabledCommands: [COMMANDS.explainLoop, COMMANDS.openRule] } },
      },
    );
    const startFor = (document: vscode.TextDocument): void => {
      if (!isChecked(document)) return;
      opening.dispose();
      // The client itself tells the user of a failed start.
      this.started().catch(() => undefined);
    };
    const opening = vscode.workspace.onDidOpenTextDocument(startFor);
    context.subscriptions.push(
      opening,
      this.log,
      this.statusEmitter,
      this.indexEmitter,
      this.client.onNotification(INDEX_NOTIFICATION, (status: IndexStatus) => this.indexEmitter.fire(status)),
      this.client.onNotification(STATUS_NOTIFICATION, (status: DocumentStatus) => this.statusEmitter.fire(status)),
    );
    vscode.workspace.textDocuments.forEach(startFor);
  }

  get state(): State {
    return this.client.state;
  }

  get onDidChangeState(): LanguageClient["onDidChangeState"] {
    return this.client.onDidChangeState;
  }

  async started(): Promise<LanguageClient> {
    await this.client.start();
    return this.client;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    cancellation?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    const client = await this.started();
    // The library would send a missing token as a second parameter.
    return cancellation ? client.sendRequest(method, params, cancellation) : client.sendRequest(method, params);
  }

  async restart(): Promise<void> {
    // A server that hangs fails to stop in time, and is then killed.
    await this.stop().catch((error: unknown) => this.log.warn(`The server did not stop cleanly: ${String(error)}`));
    await this.started();
  }

  async stop(): Promise<void> {
    if (this.state === State.Starting) await this.started();
    if (this.state === State.Running) await this.client.stop();
  }
}
