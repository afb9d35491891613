import type { ReportedRange, ReportedFinding } from "../../workspace/reports/report";
import { displayPath, toJson } from "../terminal";
import type { Format } from "./format";

function rangeOf({ line, column, endLine, endColumn }: ReportedRange): ReportedRange {
  return { line, column, endLine, endColumn };
}

/** Spelt out, as users' scripts depend on these fields and on no others. */
function entryOf(finding: ReportedFinding): object {
  return {
    file: displayPath(finding.file),
    ...rangeOf(finding),
    rule: finding.rule,
    severity: finding.severity,
    message: finding.message,
    related: finding.related.map((place) => ({
      file: displayPath(place.file),
      ...rangeOf(place),
      role: place.role,
      message: place.message,
    })),
    fixes: finding.fixes.map(({ title, safe, edits }) => ({
      title,
      safe,
      edits: edits.map((edit) => ({ ...rangeOf(edit), text: edit.text })),
    })),
  };
}

export const json: Format = { showsFixes: true, render: ({ findings }) => toJson(findings.map(entryOf)) };
