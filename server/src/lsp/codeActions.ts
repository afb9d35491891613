import { CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver";
import type { CodeAction, CodeActionParams, WorkspaceEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { loopAt } from "../explain/loop/scene";
import type { Edit, Fix } from "../fixes/fix";
import type { Span } from "../syntax/tree";
import type { CheckedFile, Problem } from "../workspace/reports/checkedFile";
import { editsBetween } from "../workspace/fixing/editsBetween";
import { findingsOf } from "./diagnostics";
import { rangeIn, spanIn } from "./places";
import { COMMANDS, FIX_ALL_KIND, type ExplainLoopArguments } from "./protocol";
import type { EditorSession } from "./session";

const FIX_ALL_TITLE = "Apply all safe iterlint fixes";

/** Selecting a whole file must not work out a thousand fixes. */
const MOST_PROBLEMS = 20;

export async function codeActionsIn(
  session: EditorSession,
  checked: CheckedFile,
  document: TextDocument,
  { range, context: { only, triggerKind } }: CodeActionParams,
): Promise<CodeAction[]> {
  const isAskedFor = (kind: string): boolean => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? false;
  const selection = spanIn(document, range);
  const diagnostics = findingsOf(session, checked);
  const fixes: CodeAction[] = [];
  const suppressions: CodeAction[] = [];
  let hasSafeFix = false;

  const here = [...checked.problems.entries()].filter(([, problem]) => isAt(problem, checked, selection));
  for (const [index, problem] of !only || isAskedFor(CodeActionKind.QuickFix) ? here.slice(0, MOST_PROBLEMS) : []) {
    const actionOf = ({ title, edits }: Fix, rank?: number): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: diagnostics.slice(index, index + 1),
      ...(rank === 0 && { isPreferred: true }),
      edit: workspaceEdit(session, document, edits),
    });
    const suppression = problem.suppression();
    fixes.push(...problem.fixes().map(actionOf));
    if (suppression) suppressions.push(actionOf(suppression));
    hasSafeFix ||= problem.severity !== "hint" && problem.fixes().some(({ safe }) => safe);
  }

  // VS Code has these two in its palette. Elsewhere this menu is the way to them.
  const commands: CodeAction[] = [];
  if (!session.traits.runsCommands && !only) {
    if (hasSafeFix && checked.problems.length > 1)
      commands.push(commandAction(FIX_ALL_TITLE, COMMANDS.fixAll, [document.uri]));
    // Offered only on request, or the editor would show a light bulb in every loop.
    const isWanted = triggerKind !== CodeActionTriggerKind.Automatic || here.length > 0;
    if (isWanted && checked.analysis && loopAt(checked.analysis, selection.start)) {
      const place: ExplainLoopArguments = [document.uri, range.start];
      commands.push(commandAction("Explain this loop", COMMANDS.explainLoop, place));
    }
  }

  // Fixing in bulk analyses the text again, so it is done only on request, and last.
  const edit = isAskedFor(FIX_ALL_KIND) ? await fixAll(session, checked, document) : undefined;
  const bulk = edit ? [{ title: FIX_ALL_TITLE, kind: FIX_ALL_KIND, edit }] : [];
  return [...distinct(fixes), ...bulk, ...commands, ...distinct(suppressions)];
}

/** The safe fixes, each confirmed by a new analysis. Nothing if there are none. This invalidates `checked`. */
export async function fixAll(
  session: EditorSession,
  checked: CheckedFile,
  document: TextDocument,
): Promise<WorkspaceEdit | undefined> {
  if (!checked.problems.some((problem) => problem.fixes().some(({ safe }) => safe))) return undefined;
  const { before, after } = await session.workspace.fix(checked.path);
  if (before === after || before !== document.getText()) return undefined;
  return workspaceEdit(session, document, editsBetween(before, after));
}

/** A finding's cause counts too: people go to the `erase` to mend it, though the squiggle is on the later use. */
function isAt({ span, related }: Problem, { analysis }: CheckedFile, selection: Span): boolean {
  const causes = related.filter(({ role, file }) => role === "cause" && file === analysis?.unit.file);
  return [span, ...causes.map((cause) => cause.span)].some(
    ({ start, end }) => start <= selection.end && selection.start <= end,
  );
}

function workspaceEdit({ traits }: EditorSession, document: TextDocument, edits: readonly Edit[]): WorkspaceEdit {
  const { uri, version } = document;
  const textEdits = edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
  return traits.versionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] }
    : { changes: { [uri]: textEdits } };
}

function commandAction(title: string, command: string, parameters: unknown[]): CodeAction {
  return { title, command: { title, command, arguments: parameters } };
}

/** Two findings in one loop often share their fix. */
function distinct(actions: readonly CodeAction[]): CodeAction[] {
  const byEdit = new Map<string, CodeAction>();
  for (const action of actions) {
    const key = JSON.stringify(action.edit);
    if (!byEdit.has(key)) byEdit.set(key, action);
  }
  return [...byEdit.values()];
}
