/** GitHub Actions' workflow commands, which become annotations on a pull request. */
import type { ReportedFinding } from "../../workspace/reports/report";
import { displayPath, displayPlace, printable } from "../terminal";
import type { Format } from "./format";

const COMMAND_OF = { error: "error", warning: "warning", information: "notice", hint: "notice" } as const;

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

function commandOf(finding: ReportedFinding): string {
  const properties = {
    file: displayPath(finding.file),
    line: finding.line,
    endLine: finding.endLine,
    // GitHub takes columns only within one line.
    ...(finding.line === finding.endLine && { col: finding.column, endColumn: finding.endColumn }),
    title: `iterlint ${finding.rule}`,
  };
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  const notes = finding.related.map((place) => `${displayPlace(place.file, place)}: ${place.message}`);
  const message = [finding.message, ...notes].map(printable).join("\n");
  return `::${COMMAND_OF[finding.severity]} ${list.join(",")}::${escapeData(message)}\n`;
}

export const github: Format = { showsFixes: false, render: ({ findings }) => findings.map(commandOf).join("") };
