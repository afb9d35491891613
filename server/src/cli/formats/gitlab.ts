/** GitLab's Code Quality report. */
import { createHash } from "node:crypto";
import type { ReportedFinding } from "../../workspace/reports/report";
import { displayPath, toJson } from "../terminal";
import type { Format } from "./format";

const SEVERITY_OF = { error: "critical", warning: "major", information: "minor", hint: "info" } as const;

function issueOf(finding: ReportedFinding): object {
  const path = displayPath(finding.file);
  return {
    description: finding.message,
    check_name: finding.rule,
    // GitLab wants one that is unique in the project; ours is unique in its file.
    fingerprint: createHash("sha256").update(`${path}\0${finding.fingerprint}`).digest("hex"),
    severity: SEVERITY_OF[finding.severity],
    location: { path, lines: { begin: finding.line, end: finding.endLine } },
  };
}

export const gitlab: Format = { showsFixes: false, render: ({ findings }) => toJson(findings.map(issueOf)) };
