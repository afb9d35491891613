/** An editor's side of the real server, over standard input and output. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { text as readAll } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type Position,
} from "vscode-languageserver/node";
import { INDEX_NOTIFICATION, type IndexStatus } from "../../server/src/lsp/protocol";
import { costOf, ITERLINT, REPORT_USAGE } from "./measure";
import type { Subject } from "./subject";

export class Client {
  private readonly server: ChildProcess;
  private readonly usage: Promise<string>;
  private readonly connection: MessageConnection;
  private version = 0;
  /** Settles when the first project that a file was opened in has its index. */
  readonly indexed: Promise<void>;

  private constructor(cacheFolder: string) {
    this.server = spawn(process.execPath, [...REPORT_USAGE, ITERLINT, "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit", "pipe"],
      env: { ...process.env, ITERLINT_CACHE_DIR: cacheFolder },
    });
    this.usage = readAll(this.server.stdio[3] as Readable);
    this.connection = createMessageConnection(this.server.stdout as Readable, this.server.stdin as Writable);
    this.indexed = new Promise((resolve) =>
      this.connection.onNotification(INDEX_NOTIFICATION, ({ progress }: IndexStatus) => void (progress ?? resolve())),
    );
  }

  /** Each server starts with an empty cache. */
  static async start({ folders, scratch }: Pick<Subject, "folders" | "scratch">): Promise<Client> {
    const client = new Client(mkdtempSync(join(scratch, "cache-")));
    client.server.on("exit", () => client.connection.dispose());
    client.connection.onRequest(() => null);
    client.connection.listen();
    await client.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: null,
      initializationOptions: { clientCommands: true },
      workspaceFolders: folders.map((folder) => ({ name: folder, uri: pathToFileURL(folder).href })),
      capabilities: {
        textDocument: {
          diagnostic: {},
          codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
        },
      },
    });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  async open(file: string, text: string): Promise<Diagnostic[]> {
    const textDocument = { ...identifierOf(file), languageId: "cpp", version: ++this.version, text };
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
    return this.diagnostics(file);
  }

  async type(file: string, position: Position, text: string): Promise<Diagnostic[]> {
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument: { ...identifierOf(file), version: ++this.version },
      contentChanges: [{ range: { start: position, end: position }, text }],
    });
    return this.diagnostics(file);
  }

  async hoverAndAskForActions(file: string, diagnostic: Diagnostic): Promise<void> {
    const [textDocument, { range }] = [identifierOf(file), diagnostic];
    await this.connection.sendRequest("textDocument/hover", { textDocument, position: range.start });
    await this.connection.sendRequest("textDocument/codeAction", {
      textDocument,
      range,
      context: { diagnostics: [diagnostic] },
    });
  }

  /** Returns the server's peak memory, in megabytes. */
  async stop(): Promise<number> {
    const exited = once(this.server, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    await exited;
    return costOf(await this.usage).megabytes;
  }

  async diagnostics(file: string): Promise<Diagnostic[]> {
    const report = await this.connection.sendRequest<{ items: Diagnostic[] }>("textDocument/diagnostic", {
      textDocument: identifierOf(file),
    });
    return report.items;
  }
}

function identifierOf(file: string): { uri: string } {
  return { uri: pathToFileURL(file).href };
}
