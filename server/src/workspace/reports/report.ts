/** Results as plain data: they cross threads, go to the disk cache, and are all that an output format needs. */
import type { Statistics } from "../../analysis/fileAnalysis";
import type { Related, RuleId, Severity } from "../../rules/finding";
import type { Notice } from "../../syntax/sourceFile";

/** Lines and columns count from 1. Columns count UTF-16 code units, and the end is exclusive. */
export interface ReportedRange {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface ReportedPlace extends ReportedRange {
  /** Absolute. */
  file: string;
  role: Related["role"];
  depth?: Related["depth"];
  message: string;
}

export interface ReportedEdit extends ReportedRange {
  text: string;
}

export interface ReportedFix {
  title: string;
  safe: boolean;
  /** In the finding's file; sorted, and never overlapping. */
  edits: ReportedEdit[];
}

export interface ReportedFinding extends ReportedRange {
  /** Absolute. */
  file: string;
  rule: RuleId;
  /** As configured. */
  severity: Severity;
  message: string;
  related: ReportedPlace[];
  /** Best first. Empty unless fixes were asked for. */
  fixes: ReportedFix[];
  /** Tells this finding from the others in its file, and stays the same when lines shift. It leaves out the path. */
  fingerprint: string;
}

export interface ReportedNotice extends ReportedRange {
  /** `unreadable`: the file itself could not be read. It and `internal-error` mean that the run fell short. */
  kind: Notice["kind"] | "unreadable";
  message: string;
}

/** Why a file was not analysed. `too-large`, `binary` and `unreadable` come with a notice; the others are quiet. */
export type SkipReason = "excluded" | "not-cpp" | "too-large" | "binary" | "unreadable";

export interface FileReport {
  /** Absolute. */
  file: string;
  skipped?: SkipReason;
  /** In source order, after the config and suppression comments. */
  findings: ReportedFinding[];
  notices: ReportedNotice[];
  statistics: Statistics;
  lines: number;
  /** How many findings comments have suppressed. */
  suppressed: number;
}
