/** An editor's side of a real JSON-RPC connection to the server, with a project folder on disk. */
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { pathOf } from "../../../server/src/lsp/places";
import { startServer } from "../../../server/src/lsp/server";
import { parser } from "../../support/parser";

const WAIT = { timeout: 60_000, interval: 10 };

/** What a recent editor can do. */
export const MODERN: lsp.ClientCapabilities = {
  textDocument: { publishDiagnostics: {}, hover: { contentFormat: ["markdown"] } },
  window: { showDocument: { support: true } },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    inlayHint: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
};

export const PULLING: lsp.ClientCapabilities = {
  textDocument: { ...MODERN.textDocument, diagnostic: {} },
  workspace: { ...MODERN.workspace, diagnostics: { refreshSupport: true } },
};

interface Options {
  files?: Record<string, string>;
  /** Within the scratch folder. Without it: that folder itself. */
  folders?: string[];
  capabilities?: lsp.ClientCapabilities;
  /** Behave as our VS Code client does. */
  vscode?: boolean;
  settings?: object;
}

export async function startEditor(options: Options = {}): Promise<Editor> {
  const editor = new Editor();
  await editor.start(options);
  return editor;
}

export class Editor {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "iterlint-lsp-")));
  readonly connection: lsp.MessageConnection;
  /** Every request and notification from the server. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly received: { method: string; params: any }[] = [];
  /** By folder; the empty name holds those of every other place. */
  readonly settings: Record<string, object | undefined> = {};
  capabilities!: lsp.ServerCapabilities;
  private readonly documents = new Map<string, TextDocument>();

  constructor() {
    const [up, down] = [new PassThrough(), new PassThrough()];
    const server = lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down));
    startServer(async () => parser, undefined, server);
    this.connection = lsp.createMessageConnection(down, up);
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return this.reply(method, params);
    });
    this.connection.listen();
    onTestFinished(async () => {
      await this.request("shutdown");
      rmSync(this.root, { recursive: true, force: true });
    });
  }

  async start({ files = {}, folders = [""], capabilities = MODERN, vscode, settings }: Options) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    this.settings[""] = settings;
    ({ capabilities: this.capabilities } = await this.request<lsp.InitializeResult>("initialize", {
      processId: null,
      workspaceFolders: folders.map((name) => this.folder(name)),
      capabilities,
      initializationOptions: vscode ? { clientCommands: true, pushDiagnostics: true } : undefined,
    }));
    await this.notify("initialized", {});
  }

  /** A name with a scheme is a URI already. */
  uri(name: string) {
    return /^[a-z]+:/.test(name) ? name : pathToFileURL(join(this.root, name)).href;
  }

  folder(name: string) {
    return { name, uri: this.uri(name) };
  }

  request<T>(method: string, params?: object, cancellation = lsp.CancellationToken.None): Promise<T> {
    return params ? this.connection.sendRequest(method, params, cancellation) : this.connection.sendRequest(method);
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  all(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** Waits for a message of this kind, and returns the last. */
  async last(method: string) {
    await eventually(() => this.all(method)).not.toEqual([]);
    return this.all(method).at(-1);
  }

  write(name: string, text: string) {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), text);
  }

  /** Changes the disk, and tells the server as a watcher would. No text means that the file or folder goes. */
  changeOnDisk(name: string, text?: string) {
    if (text === undefined) rmSync(join(this.root, name), { recursive: true });
    else this.write(name, text);
    const type = text === undefined ? lsp.FileChangeType.Deleted : lsp.FileChangeType.Changed;
    return this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: this.uri(name), type }] });
  }

  changeSettings(settings: object, folder = "") {
    this.settings[folder] = settings;
    return this.notify("workspace/didChangeConfiguration", { settings: null });
  }

  open(name: string, text = readFileSync(join(this.root, name), "utf8")) {
    const uri = this.uri(name);
    this.documents.set(uri, TextDocument.create(uri, "cpp", 1, text));
    return this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "cpp", version: 1, text } });
  }

  close(name: string) {
    this.documents.delete(this.uri(name));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  document(name: string) {
    return this.documents.get(this.uri(name))!;
  }

  rangeOf(name: string, text: string): lsp.Range {
    const document = this.document(name);
    const start = document.getText().indexOf(text);
    expect(start, `${text} is in ${name}`).not.toBe(-1);
    return { start: document.positionAt(start), end: document.positionAt(start + text.length) };
  }

  /** The parameters of a request about the start of this text. */
  at(name: string, text: string) {
    return { textDocument: { uri: this.uri(name) }, position: this.rangeOf(name, text).start };
  }

  edit(name: string, ...contentChanges: { range: lsp.Range; text: string }[]) {
    const document = this.document(name);
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    return this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  replace(name: string, before: string, text: string) {
    return this.edit(name, { range: this.rangeOf(name, before), text });
  }

  async apply({ documentChanges, changes }: lsp.WorkspaceEdit) {
    const versioned = (documentChanges ?? []) as lsp.TextDocumentEdit[];
    const byUri = { ...changes, ...Object.fromEntries(versioned.map((each) => [each.textDocument.uri, each.edits])) };
    for (const [uri, edits] of Object.entries(byUri as Record<string, lsp.TextEdit[]>)) {
      await this.edit(uri, ...edits.toReversed().map(({ range, newText }) => ({ range, text: newText })));
    }
  }

  published(name: string): lsp.PublishDiagnosticsParams[] {
    return this.all("textDocument/publishDiagnostics").filter(({ uri }) => pathOf(uri) === pathOf(this.uri(name)));
  }

  /** Waits until the diagnostics pushed for the file's latest text have exactly these codes. */
  async shows(name: string, ...codes: string[]): Promise<lsp.Diagnostic[]> {
    const shown = () => {
      const last = this.published(name).at(-1);
      return last && { version: last.version, codes: last.diagnostics.map(({ code }) => code) };
    };
    await eventually(shown).toEqual({ version: this.document(name)?.version, codes });
    return this.published(name).at(-1)!.diagnostics;
  }

  async pull(name: string) {
    const textDocument = { uri: this.uri(name) };
    return (await this.request<lsp.FullDocumentDiagnosticReport>("textDocument/diagnostic", { textDocument })).items;
  }

  async hover(name: string, text: string) {
    const hover = await this.request<lsp.Hover | null>("textDocument/hover", this.at(name, text));
    return hover?.contents as lsp.MarkupContent | undefined;
  }

  actions(name: string, range: lsp.Range, context: Partial<lsp.CodeActionContext> = {}) {
    const params = { textDocument: { uri: this.uri(name) }, range, context: { diagnostics: [], ...context } };
    return this.request<lsp.CodeAction[]>("textDocument/codeAction", params);
  }

  private async reply(method: string, params: unknown) {
    switch (method) {
      case "workspace/configuration":
        return (params as lsp.ConfigurationParams).items.map(({ scopeUri }) => {
          const folder = Object.keys(this.settings).find((name) => this.uri(name) === scopeUri) ?? "";
          return this.settings[folder] ?? null;
        });
      case "workspace/applyEdit":
        await this.apply((params as lsp.ApplyWorkspaceEditParams).edit);
        return { applied: true };
      case "window/showDocument":
        return { success: true };
      default:
        return null;
    }
  }
}

export function eventually<T>(read: () => T) {
  return expect.poll(read, WAIT);
}
