/** The language server: what it offers, and which module answers each message. */
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  DocumentDiagnosticReportKind,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { RULES } from "../rules/index";
import { version } from "../../../package.json";
import type { Parser } from "../syntax/parser";
import type { ResultCache } from "../workspace/cache/cache";
import { isWithin } from "../workspace/files/paths";
import { codeActionsIn } from "./codeActions";
import { Commands, explainLoopAt, markdownOfRule } from "./commands";
import { DiskChanges } from "./diskChanges";
import { EditorSettings, SECTION } from "./editorSettings";
import { hoverIn, inlayHintsIn } from "./hover";
import { pathOf } from "./places";
import { COMMANDS, FIX_ALL_KIND, INDEX_NOTIFICATION, type IndexStatus, type Requests } from "./protocol";
import { Publisher } from "./publisher";
import { EditorSession, throwIfCancelled } from "./session";
import { traitsOf, type ClientTraits } from "./traits";
import { checkWorkspace } from "./workspaceCheck";

/** The library ends the process when the input closes, or the client's process is gone. */
export function startServer(
  loadParser: () => Promise<Parser>,
  cache: ResultCache | undefined,
  connection: Connection = createConnection(process.stdin, process.stdout),
): void {
  connection.onInitialize((params) => {
    const traits = traitsOf(params);
    const session = new EditorSession(
      connection,
      traits,
      new EditorSettings(connection, traits, params),
      loadParser,
      cache,
    );
    const publisher = new Publisher(session);
    const disk = new DiskChanges(session, publisher);
    followDocuments(session, publisher, disk);
    followSurroundings(session, publisher, disk);
    followIndex(session, publisher);
    answerStandardRequests(session, publisher);
    answerOwnRequests(session, publisher);
    return { capabilities: capabilitiesFor(traits), serverInfo: { name: "iterlint", version } };
  });
  connection.listen();
}

function capabilitiesFor({ pullsDiagnostics, runsCommands }: ClientTraits): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    inlayHintProvider: true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND] },
    ...(pullsDiagnostics && {
      diagnosticProvider: { identifier: "iterlint", interFileDependencies: true, workspaceDiagnostics: false },
    }),
    ...(!runsCommands && { executeCommandProvider: { commands: Object.values(COMMANDS), workDoneProgress: true } }),
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function followDocuments(session: EditorSession, publisher: Publisher, disk: DiskChanges): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => disk.visited(pathOf(document.uri)));
  documents.onDidSave(({ document }) => disk.visited(pathOf(document.uri)));
  documents.onDidChangeContent(({ document }) => {
    publisher.outdated(session.update(document));
    publisher.edited(pathOf(document.uri));
  });
  documents.onDidClose(({ document: { uri } }) => {
    publisher.outdated(session.close(pathOf(uri)));
    publisher.closed(pathOf(uri), uri);
  });
  documents.listen(session.connection);
}

/** Settings, folders and the disk. */
function followSurroundings(session: EditorSession, publisher: Publisher, disk: DiskChanges): void {
  const { connection, traits, settings, workspace } = session;
  const attempt = (doing: string, work: Promise<unknown>): void =>
    void work.catch((error: unknown) => session.logFault(doing, error));
  const load = async (): Promise<void> => {
    const before = JSON.stringify(settings.choices);
    await settings.load();
    // Configuring drops every parsed file, which a switch such as `inlayHints` does not call for.
    if (JSON.stringify(settings.choices) !== before) workspace.configure(settings.choices);
    publisher.outdated(session.openPaths());
    publisher.settingsChanged();
  };
  const reload = (): void => attempt("Loading the settings", session.inTurn(load));

  connection.onInitialized(() => {
    reload();
    attempt("Watching files", disk.watch());
    if (traits.registersForSettings) {
      const registration = connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
      attempt("Watching the settings", registration);
    }
  });
  connection.onDidChangeConfiguration((change) => {
    settings.receive(change.settings);
    reload();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => disk.reported(changes));
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    settings.changeFolders(event);
    for (const { uri } of event.removed) publisher.forget((path) => isWithin(pathOf(uri), path));
    reload();
  });
}

function followIndex(session: EditorSession, publisher: Publisher): void {
  const { connection, traits, workspace } = session;
  session.indexing.listener = {
    update: () =>
      workspace.updateIndexes().then(
        (outdated) => publisher.indexChanged(outdated),
        (error: unknown) => session.logFault("Indexing the project", error),
      ),
    showProgress: (progress) => {
      if (traits.runsCommands) void connection.sendNotification(INDEX_NOTIFICATION, { progress } satisfies IndexStatus);
    },
  };
}

function answerStandardRequests(session: EditorSession, publisher: Publisher): void {
  const { connection, settings } = session;
  const commands = new Commands(session, publisher);

  connection.languages.diagnostics.on(async ({ textDocument }, cancellation) => {
    throwIfCancelled(cancellation);
    return { kind: DocumentDiagnosticReportKind.Full, items: await publisher.pull(pathOf(textDocument.uri)) };
  });
  connection.onHover(({ textDocument, position }, cancellation) =>
    session.answer(textDocument.uri, cancellation, (checked, document) =>
      hoverIn(session, checked, document, position),
    ),
  );
  connection.onCodeAction((params, cancellation) =>
    session.answer(params.textDocument.uri, cancellation, (checked, document) =>
      codeActionsIn(session, checked, document, params),
    ),
  );
  connection.languages.inlayHint.on(({ textDocument: { uri }, range }, cancellation) =>
    session.answer(uri, cancellation, (checked, document) =>
      settings.switchesFor(pathOf(uri)).inlayHints ? inlayHintsIn(checked, document, range) : [],
    ),
  );
  connection.onExecuteCommand((params, cancellation, progress) => commands.run(params, cancellation, progress));
}

function answerOwnRequests(session: EditorSession, publisher: Publisher): void {
  const { connection } = session;
  const answer = <Method extends keyof Requests>(
    method: Method,
    handler: (
      params: Requests[Method]["params"],
      cancellation: CancellationToken,
    ) => Promise<Requests[Method]["result"]>,
  ): void => void connection.onRequest(method, handler);

  answer("iterlint/explainLoop", ({ textDocument, position }, cancellation) =>
    explainLoopAt(session, textDocument.uri, position, cancellation),
  );
  answer("iterlint/rules", async () => RULES.map(({ id, family }) => ({ id, family })));
  answer("iterlint/rulePage", async ({ rule }) => ({ markdown: markdownOfRule(rule) }));
  answer("iterlint/checkWorkspace", (params, cancellation) =>
    checkWorkspace(session, publisher, connection.window.attachWorkDoneProgress(params?.workDoneToken), cancellation),
  );
}
