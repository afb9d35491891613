import type { Fix, FixOptions } from "../../fixes/fix";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { Finding, Related, RuleId, Severity } from "../../rules/finding";
import type { Span } from "../../syntax/tree";
import type { Consultation } from "../indexing/consultation";
import type { FileReport, ReportedNotice, SkipReason } from "./report";

/** A finding as the user sees it, or an unused suppression comment. */
export interface Problem {
  rule: RuleId;
  /** As configured. */
  severity: Severity;
  span: Span;
  message: string;
  related: readonly Related[];
  /** Missing for `unused-suppression`. */
  finding?: Finding;
  /** Best first. Worked out on first use. */
  fixes(): Fix[];
  /** Adds a `NOLINT` comment. Nothing for `unused-suppression`. */
  suppression(): Fix | undefined;
}

export interface ReportOptions {
  fixes?: boolean;
}

export interface CheckedFile {
  path: string;
  /** Empty if the file could not be read. */
  text: string;
  skipped?: SkipReason;
  /** Missing if the file was skipped, or its analysis failed. Its `unit.file` turns offsets into positions. */
  analysis?: FileAnalysis;
  /** In source order, after the config and suppression comments. `report().findings` has the same order. */
  problems: readonly Problem[];
  /** The findings of `problems`, as the explain layer takes them. */
  findings: readonly Finding[];
  notices: readonly ReportedNotice[];
  /** For fixes, hovers and loop stories. `reanalyse` leaves the real file as it is. */
  options: FixOptions & { reanalyse: (text: string) => FileAnalysis | undefined };
  /** The real paths of the file and of all that its analysis may have read. */
  readonly dependencies: ReadonlySet<string>;
  /** What it has asked of the project's index. */
  consultation?: Consultation;
  report(options?: ReportOptions): FileReport;
}
