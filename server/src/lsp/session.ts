/** The editor's open documents and settings, kept in step with a workspace. */
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { CancellationToken, Connection, Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Parser } from "../syntax/parser";
import type { ResultCache } from "../workspace/cache/cache";
import type { CheckedFile } from "../workspace/reports/checkedFile";
import { describeError, InputError } from "../workspace/errors";
import { nodeFileSystem } from "../workspace/files/nodeFileSystem";
import { Workspace } from "../workspace/workspace";
import type { EditorSettings } from "./editorSettings";
import { BackgroundIndexing } from "./indexing";
import { pathOf, uriOf } from "./places";
import type { ClientTraits } from "./traits";

export type CheckOutcome =
  | { kind: "checked"; checked: CheckedFile }
  | { kind: "disabled" }
  /** A bad config, or a fault of ours. */
  | { kind: "failed"; error: unknown };

export class EditorSession {
  readonly workspace: Workspace;
  readonly indexing = new BackgroundIndexing();
  /** Each result's findings as diagnostics, so that requests on an unchanged file do not convert them again. */
  readonly convertedFindings = new WeakMap<CheckedFile, Diagnostic[]>();
  /** By path, as one file has many spellings as a URI. */
  private readonly documents = new Map<string, TextDocument>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly connection: Connection,
    readonly traits: ClientTraits,
    readonly settings: EditorSettings,
    loadParser: () => Promise<Parser>,
    cache: ResultCache | undefined,
  ) {
    const onWarning = (message: string): void => connection.console.warn(message);
    this.workspace = new Workspace({
      fileSystem: nodeFileSystem,
      loadParser,
      onWarning,
      cache,
      background: this.indexing,
      folders: [],
    });
  }

  documentAt(path: string): TextDocument | undefined {
    return this.documents.get(path);
  }

  openPaths(): string[] {
    return [...this.documents.keys()];
  }

  /** As the editor spells it, if it has the file open. */
  uriOf(path: string): string {
    return this.documents.get(path)?.uri ?? uriOf(path);
  }

  /** This and `close` return the other open files whose findings may have changed. */
  update(document: TextDocument): string[] {
    const path = pathOf(document.uri);
    this.documents.set(path, document);
    return this.workspace.setText(path, document.getText());
  }

  close(path: string): string[] {
    this.documents.delete(path);
    return this.workspace.close(path);
  }

  /** Tasks run one at a time, in order: each changes syntax trees in place, and none may start on old settings. */
  inTurn<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.lastTurn.then(task);
    this.lastTurn = result.catch(() => undefined);
    return result;
  }

  /** Hands the result for the file's latest text to `use`. An unchanged open file is not analysed again. */
  check<T>(path: string, use: (outcome: CheckOutcome) => T | Promise<T>): Promise<T> {
    return this.inTurn(async () => use(await this.outcomeOf(path)));
  }

  /** Answers a request about the text as it is now, or fails if that changes first. Null if the file has no result. */
  answer<T>(
    uri: string,
    cancellation: CancellationToken,
    use: (checked: CheckedFile, document: TextDocument) => T | Promise<T>,
    unanalysed: (reason: string) => null = () => null,
  ): Promise<T | null> {
    const path = pathOf(uri);
    const document = this.documents.get(path);
    if (!document) return Promise.resolve(null);
    const { version } = document;
    const ensureWanted = (): void => {
      throwIfCancelled(cancellation);
      if (this.documents.get(path) === document && document.version === version) return;
      throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed since the request");
    };
    return this.inTurn(async () => {
      ensureWanted();
      const outcome = await this.outcomeOf(path);
      ensureWanted();
      if (outcome.kind !== "checked" || !outcome.checked.analysis) return unanalysed(reasonFor(outcome));
      return this.workspace.use(path, (checked) => {
        ensureWanted();
        const answer = use(checked, document);
        // The answer of a run that lacked a file is dropped, and its failure with it.
        if (answer instanceof Promise) answer.catch(() => {});
        return answer;
      });
    });
  }

  logFault(doing: string, error: unknown): void {
    const detail = error instanceof Error && !(error instanceof InputError) ? error.stack : undefined;
    this.connection.console.error(`${doing}: ${detail ?? describeError(error)}`);
  }

  private async outcomeOf(path: string): Promise<CheckOutcome> {
    if (!this.settings.switchesFor(path).enable) return { kind: "disabled" };
    try {
      const document = this.documents.get(path);
      // A file that is open under a second name, through a link, shares its buffer, which may hold the other's text.
      if (document) this.workspace.setText(path, document.getText());
      return { kind: "checked", checked: await this.workspace.check(path) };
    } catch (error) {
      if (!(error instanceof InputError)) this.logFault(`Checking ${path}`, error);
      return { kind: "failed", error };
    }
  }
}

function reasonFor(outcome: CheckOutcome): string {
  if (outcome.kind === "disabled") return "iterlint is turned off here by `iterlint.enable`.";
  if (outcome.kind === "failed") return `This file was not checked. ${describeError(outcome.error)}`;
  const { notices, skipped } = outcome.checked;
  return (
    notices[0]?.message ?? (skipped === "excluded" ? "This file is excluded from iterlint." : "This file is not C++.")
  );
}

export function throwIfCancelled({ isCancellationRequested }: CancellationToken): void {
  if (isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled");
}
