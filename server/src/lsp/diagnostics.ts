import { DiagnosticSeverity, DiagnosticTag, Range, type Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Severity } from "../rules/finding";
import type { CheckedFile } from "../workspace/reports/checkedFile";
import { describeError, InputError } from "../workspace/errors";
import type { ReportedFinding, ReportedNotice } from "../workspace/reports/report";
import { commandUri, rangeOfReported, uriOf } from "./places";
import { COMMANDS, type DocumentStatus } from "./protocol";
import type { CheckOutcome, EditorSession } from "./session";

const SOURCE = "iterlint";
const MOST_NOTICES = 50;

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  hint: DiagnosticSeverity.Hint,
  information: DiagnosticSeverity.Information,
  warning: DiagnosticSeverity.Warning,
  error: DiagnosticSeverity.Error,
};

/** One for each of `checked.problems`, in their order. They come from the report that the command line prints. */
export function findingsOf(session: EditorSession, checked: CheckedFile): Diagnostic[] {
  let diagnostics = session.convertedFindings.get(checked);
  if (!diagnostics) {
    diagnostics = checked.report().findings.map((finding) => fromFinding(session, finding));
    session.convertedFindings.set(checked, diagnostics);
  }
  return diagnostics;
}

export function diagnosticsOf(session: EditorSession, outcome: CheckOutcome): Diagnostic[] {
  if (outcome.kind === "disabled") return [];
  if (outcome.kind === "failed") return [fromFailure(outcome.error)];
  // Syntax errors are the compiler's to report, and half-typed code is full of them.
  const notices = outcome.checked.notices.filter(({ kind }) => kind !== "parse-error").slice(0, MOST_NOTICES);
  return [...findingsOf(session, outcome.checked), ...notices.map(fromNotice)];
}

export function statusOf({ uri, version }: TextDocument, outcome: CheckOutcome): DocumentStatus {
  const status = { uri, version, notices: [], noticeCount: 0 };
  if (outcome.kind === "disabled") return { ...status, skipped: "disabled" };
  if (outcome.kind === "failed") return { ...status, skipped: "failed", error: describeError(outcome.error) };
  const { skipped, notices } = outcome.checked;
  return {
    ...status,
    skipped,
    notices: notices
      .slice(0, MOST_NOTICES)
      .map((notice) => ({ kind: notice.kind, message: notice.message, range: rangeOfReported(notice) })),
    noticeCount: notices.length,
  };
}

function fromFinding(session: EditorSession, finding: ReportedFinding): Diagnostic {
  const { rule, severity, message, related } = finding;
  return {
    range: rangeOfReported(finding),
    severity: SEVERITIES[severity],
    source: SOURCE,
    code: rule,
    ...(session.traits.runsCommands && { codeDescription: { href: commandUri(COMMANDS.openRule, [rule]) } }),
    ...(rule === "unused-suppression" && { tags: [DiagnosticTag.Unnecessary] }),
    message,
    relatedInformation: related.map((place) => ({
      location: { uri: session.uriOf(place.file), range: rangeOfReported(place) },
      message: place.message,
    })),
  };
}

/** The diagnostic marks only the start: a notice may cover a whole function, and there is nothing wrong with the code. */
function fromNotice(notice: ReportedNotice): Diagnostic {
  const { start } = rangeOfReported(notice);
  const { kind: code, message } = notice;
  return { range: { start, end: start }, severity: DiagnosticSeverity.Information, source: SOURCE, code, message };
}

/** The failure is shown in the file that went unchecked, so that silence there is not taken for a clean result. */
function fromFailure(error: unknown): Diagnostic {
  const place = error instanceof InputError ? error.place : undefined;
  const location = place && {
    uri: uriOf(place.file),
    range: rangeOfReported({ ...place, endLine: place.line, endColumn: place.column }),
  };
  return {
    range: Range.create(0, 0, 0, 0),
    severity: DiagnosticSeverity.Error,
    source: SOURCE,
    code: "not-checked",
    message: `This file was not checked. ${describeError(error)}`,
    relatedInformation: location ? [{ location, message: "The fault is here" }] : [],
  };
}
