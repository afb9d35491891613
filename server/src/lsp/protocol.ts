/** What iterlint adds to the Language Server Protocol. The VS Code client imports it too; docs/editors.md describes it. */
import type { Position, Range, TextDocumentPositionParams, WorkDoneProgressParams } from "vscode-languageserver";
import type { LoopStory } from "../explain/story";
import type { ReportedNotice, SkipReason } from "../workspace/reports/report";

export interface InitializationOptions {
  /** The client runs `COMMANDS` itself, and follows `command:` links to them in hovers and diagnostics. */
  clientCommands?: boolean;
  /** Push diagnostics even to a client that could pull them. */
  pushDiagnostics?: boolean;
}

export const COMMANDS = {
  /** Takes a document's URI and a position. */
  explainLoop: "iterlint.explainLoop",
  /** Takes a rule's id. */
  openRule: "iterlint.openRule",
  /** Takes a document's URI. */
  fixAll: "iterlint.fixAll",
  checkWorkspace: "iterlint.checkWorkspace",
} as const;

export type ExplainLoopArguments = [uri: string, position: Position];

export const NO_LOOP_MESSAGE = "There is no loop at the cursor. Put it in one, and try again.";

export const FIX_ALL_KIND = "source.fixAll.iterlint";

export interface ExplainedLoop {
  /** The version of the document that the story's offsets are in. */
  version: number;
  story: LoopStory;
}

export interface WorkspaceSummary {
  /** How many files were checked. */
  files: number;
  /** Hints are not counted. */
  findings: number;
  /** A sentence for each file or folder that could not be checked. */
  failures: string[];
  cancelled: boolean;
}

/** Plain types, as the client and the server each bring their own copy of the protocol library. */
export interface Requests {
  /** Null if the position is in no loop. */
  "iterlint/explainLoop": { params: TextDocumentPositionParams; result: ExplainedLoop | null };
  "iterlint/rules": { params: Record<string, never>; result: { id: string; family: string }[] };
  "iterlint/rulePage": { params: { rule: string }; result: { markdown: string } };
  /** The findings arrive as `textDocument/publishDiagnostics`. */
  "iterlint/checkWorkspace": { params: WorkDoneProgressParams; result: WorkspaceSummary };
}

export interface DocumentStatus {
  uri: string;
  version: number;
  /** Why the document was not analysed at all. `failed` comes with `error`. */
  skipped?: SkipReason | "disabled" | "failed";
  error?: string;
  /** The first parts that were left out, and how many there are in all. */
  notices: { kind: ReportedNotice["kind"]; message: string; range: Range }[];
  noticeCount: number;
}

/** Carries a `DocumentStatus` after each analysis, to a client that sets `clientCommands`. */
export const STATUS_NOTIFICATION = "iterlint/status";

export interface IndexStatus {
  /** In files. `total` is zero while they are being found. Missing once the index is ready. */
  progress?: { done: number; total: number } | undefined;
}

/** Carries an `IndexStatus` while a project is being indexed, to a client that sets `clientCommands`. */
export const INDEX_NOTIFICATION = "iterlint/indexStatus";
