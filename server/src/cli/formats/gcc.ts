/** A compiler's lines, for an editor's error list. */
import type { ReportedFinding } from "../../workspace/reports/report";
import { displayPlace, printable } from "../terminal";
import type { Format } from "./format";

const KIND_OF = { error: "error", warning: "warning", information: "note", hint: "note" } as const;

function linesOf(finding: ReportedFinding): string[] {
  return [
    `${displayPlace(finding.file, finding)}: ${KIND_OF[finding.severity]}: ${finding.message} [${finding.rule}]`,
    ...finding.related.map((place) => `${displayPlace(place.file, place)}: note: ${place.message}`),
  ];
}

export const gcc: Format = {
  showsFixes: false,
  render: ({ findings }) =>
    findings
      .flatMap(linesOf)
      .map((line) => `${printable(line)}\n`)
      .join(""),
};
