import type { InitializeParams } from "vscode-languageserver";
import type { InitializationOptions } from "./protocol";

/** What the client can do, from its capabilities and its options. */
export interface ClientTraits {
  runsCommands: boolean;
  pullsDiagnostics: boolean;
  refreshesDiagnostics: boolean;
  refreshesInlayHints: boolean;
  markdownHovers: boolean;
  versionedEdits: boolean;
  showsDocuments: boolean;
  watchesFiles: boolean;
  givesSettings: boolean;
  registersForSettings: boolean;
}

export function traitsOf({ capabilities, initializationOptions }: InitializeParams): ClientTraits {
  const { textDocument = {}, workspace = {}, window = {} } = capabilities;
  const options: InitializationOptions = initializationOptions ?? {};
  const refreshesDiagnostics = Boolean(workspace.diagnostics?.refreshSupport);
  // A client that cannot be told to pull again would miss what a changed header or config does to its open files.
  const pullingSuits = refreshesDiagnostics || !textDocument.publishDiagnostics;
  return {
    runsCommands: Boolean(options.clientCommands),
    pullsDiagnostics: Boolean(textDocument.diagnostic) && pullingSuits && !options.pushDiagnostics,
    refreshesDiagnostics,
    refreshesInlayHints: Boolean(workspace.inlayHint?.refreshSupport),
    markdownHovers: Boolean(textDocument.hover?.contentFormat?.includes("markdown")),
    versionedEdits: Boolean(workspace.workspaceEdit?.documentChanges),
    showsDocuments: Boolean(window.showDocument?.support),
    watchesFiles: Boolean(workspace.didChangeWatchedFiles?.dynamicRegistration),
    givesSettings: Boolean(workspace.configuration),
    registersForSettings: Boolean(workspace.didChangeConfiguration?.dynamicRegistration),
  };
}
