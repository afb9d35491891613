import type { ReportedFinding } from "../../workspace/reports/report";
import type { Colors } from "../terminal";

/** What a run found, as every format gets it. */
export interface RunResults {
  /** By file, then by position. */
  findings: readonly ReportedFinding[];
  /** What the run could not do. Each is also printed on standard error. */
  errors: readonly string[];
  files: number;
  /** Findings left out of `findings`, by the reason. */
  hidden: { baseline: number; severity: number };
  /** Present after `--fix`. */
  fixed?: { findings: number; files: number };
}

export interface FormatContext {
  colors: Colors;
  textOf(file: string): string | undefined;
}

export interface Format {
  /** Fixes are only worked out for a format that shows them. */
  showsFixes: boolean;
  render(results: RunResults, context: FormatContext): string;
}
