/** From live results to the plain data of `report.ts`. */
import type { Fix } from "../../fixes/fix";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { Notice, SourceFile } from "../../syntax/sourceFile";
import type { Span } from "../../syntax/tree";
import type { Problem } from "./checkedFile";
import { identifier, withFingerprint } from "./fingerprint";
import type { FileReport, ReportedRange, ReportedFix, ReportedNotice, SkipReason } from "./report";

interface LiveResults {
  analysis: FileAnalysis;
  problems: readonly Problem[];
  notices: ReportedNotice[];
  suppressed: number;
}

/** `spell` turns a real path into the one that the user knows. */
export function reportOf(results: LiveResults, spell: (path: string) => string, withFixes: boolean): FileReport {
  const { analysis, problems, notices, suppressed } = results;
  const { file } = analysis.unit;
  const path = spell(file.path);
  const identityOf = identifier(file);
  const end = file.positionAt(file.text.length);
  return {
    file: path,
    findings: problems.map((problem) =>
      withFingerprint(
        {
          file: path,
          ...rangeOf(file, problem.span),
          rule: problem.rule,
          severity: problem.severity,
          message: problem.message,
          related: problem.related.map((place) => ({
            file: spell(place.file.path),
            ...rangeOf(place.file, place.span),
            role: place.role,
            ...(place.depth && { depth: place.depth }),
            message: place.message,
          })),
          fixes: withFixes ? problem.fixes().map((fix) => reportedFix(file, fix)) : [],
        },
        identityOf(problem),
      ),
    ),
    notices,
    statistics: analysis.statistics,
    lines: end.column === 1 ? end.line - 1 : end.line,
    suppressed,
  };
}

export function emptyReport(file: string, skipped: SkipReason | undefined, notices: ReportedNotice[]): FileReport {
  const statistics = {
    functions: 0,
    functionsPartlyParsed: 0,
    functionsLost: 0,
    functionsCutShort: 0,
    containerCalls: 0,
    untypedContainerCalls: 0,
  };
  return { file, ...(skipped && { skipped }), findings: [], notices, statistics, lines: 0, suppressed: 0 };
}

export function reportedNotices(file: SourceFile, notices: readonly Notice[]): ReportedNotice[] {
  return notices
    .toSorted((a, b) => a.start - b.start)
    .map((notice) => ({ ...rangeOf(file, notice), kind: notice.kind, message: notice.message }));
}

export function noticeAtTop(kind: ReportedNotice["kind"], message: string): ReportedNotice {
  return { line: 1, column: 1, endLine: 1, endColumn: 1, kind, message };
}

function reportedFix(file: SourceFile, { title, safe, edits }: Fix): ReportedFix {
  return { title, safe, edits: edits.map((edit) => ({ ...rangeOf(file, edit), text: edit.text })) };
}

function rangeOf(file: SourceFile, span: Span): ReportedRange {
  const { line, column } = file.positionAt(span.start);
  const end = file.positionAt(span.end);
  return { line, column, endLine: end.line, endColumn: end.column };
}
