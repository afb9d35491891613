/** The commands that the server runs for a client that has no code of ours. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ErrorCodes, LSPErrorCodes, Position, ResponseError } from "vscode-languageserver";
import type { CancellationToken, ExecuteCommandParams, WorkDoneProgressReporter } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { explainLoop, plainText, rulePage, rulePageMarkdown } from "../explain/index";
import { RULE_IDS } from "../rules/index";
import type { CheckedFile } from "../workspace/reports/checkedFile";
import { didYouMean } from "../workspace/config/nearestName";
import { fixAll } from "./codeActions";
import { showMessage } from "./messages";
import { uriOf } from "./places";
import { COMMANDS, NO_LOOP_MESSAGE, type ExplainedLoop } from "./protocol";
import type { Publisher } from "./publisher";
import type { EditorSession } from "./session";
import { storyMarkdown } from "./storyMarkdown";
import { describeSummary } from "./summary";
import { checkWorkspace } from "./workspaceCheck";

export function explainLoopAt(
  session: EditorSession,
  uri: string,
  position: Position,
  cancellation: CancellationToken,
): Promise<ExplainedLoop | null> {
  const explain = ({ analysis, findings, options }: CheckedFile, document: TextDocument): ExplainedLoop | null => {
    const story = analysis && explainLoop(analysis, findings, document.offsetAt(position), options);
    return story ? { version: document.version, story } : null;
  };
  return session.answer(uri, cancellation, explain, (reason) => {
    throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
  });
}

export function markdownOfRule(rule: unknown): string {
  const id = RULE_IDS.find((known) => known === rule);
  if (id === undefined) throw invalid(`There is no rule "${String(rule)}".${didYouMean(String(rule), RULE_IDS)}`);
  return rulePageMarkdown(rulePage(id));
}

export class Commands {
  private pageFolder: string | undefined;
  private pageCount = 0;

  constructor(
    private readonly session: EditorSession,
    private readonly publisher: Publisher,
  ) {}

  run(
    { command, arguments: parameters }: ExecuteCommandParams,
    cancellation: CancellationToken,
    progress: WorkDoneProgressReporter,
  ): Promise<unknown> {
    const [first, second]: unknown[] = parameters ?? [];
    switch (command) {
      case COMMANDS.explainLoop:
        if (typeof first !== "string" || !Position.is(second)) throw invalid(`${command} takes a URI and a position.`);
        return this.explain(first, second, cancellation);
      case COMMANDS.openRule:
        return this.showPage(String(first), markdownOfRule(first), `The page of ${String(first)} is ready.`);
      case COMMANDS.fixAll:
        if (typeof first !== "string") throw invalid(`${command} takes a URI.`);
        return this.fixAll(first, cancellation);
      case COMMANDS.checkWorkspace:
        return this.checkWorkspace(progress, cancellation);
      default:
        throw invalid(`There is no command "${command}".`);
    }
  }

  private async explain(uri: string, position: Position, cancellation: CancellationToken): Promise<unknown> {
    const story = (await explainLoopAt(this.session, uri, position, cancellation))?.story;
    if (story) return this.showPage("loop", storyMarkdown(story), plainText(story.verdict.headline));
    showMessage(this.session.connection, "information", NO_LOOP_MESSAGE);
    return null;
  }

  private async fixAll(uri: string, cancellation: CancellationToken): Promise<null> {
    const { session } = this;
    const edit = await session.answer(uri, cancellation, (checked, document) => fixAll(session, checked, document));
    if (edit) await session.connection.workspace.applyEdit({ label: "iterlint", edit });
    else showMessage(session.connection, "information", "iterlint has no safe fix for this file.");
    return null;
  }

  private async checkWorkspace(progress: WorkDoneProgressReporter, cancellation: CancellationToken): Promise<unknown> {
    const summary = await checkWorkspace(this.session, this.publisher, progress, cancellation);
    showMessage(this.session.connection, "information", describeSummary(summary));
    return summary;
  }

  /** The protocol shows only documents that have a URI. Each page gets a new one, as an editor may keep the last open. */
  private async showPage(name: string, markdown: string, gist: string): Promise<{ uri: string; markdown: string }> {
    const { connection, traits } = this.session;
    const path = join((this.pageFolder ??= temporaryFolder()), `${name}-${++this.pageCount}.md`);
    writeFileSync(path, markdown);
    const uri = uriOf(path);
    const isShown = traits.showsDocuments && (await connection.window.showDocument({ uri, takeFocus: true })).success;
    if (!isShown) showMessage(connection, "information", `${gist} See ${path}`);
    return { uri, markdown };
  }
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "iterlint-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function invalid(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
