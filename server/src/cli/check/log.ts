/** What a run tells on standard error, beside its findings. Each thing is told once, however many files run into it. */
import type { FileReport, ReportedNotice } from "../../workspace/reports/report";
import { stderr } from "../output";
import { complain, displayMessage, displayPath, displayPlace, printable } from "../terminal";
import type { TaskResult } from "./task";

/** A generated file can hit one limit thousands of times. */
const MAX_LIMIT_NOTICES_PER_FILE = 5;

export class Log {
  /** What the run could not do. */
  readonly errors: string[] = [];
  /** Whole files or folders went unchecked, and not just a function. */
  missedFiles = false;
  private readonly told = new Set<string>();

  constructor(private readonly verbose: boolean) {}

  tell(sentence: string): void {
    stderr.write(`${printable(sentence)}\n`);
  }

  warn(message: string): void {
    if (!this.told.has(message)) complain(message);
    this.told.add(message);
  }

  error(message: string): void {
    if (!this.told.has(message)) this.errors.push(displayMessage(message));
    this.warn(message);
  }

  missed(message: string): void {
    this.missedFiles = true;
    this.error(message);
  }

  /** Tells what went wrong in each result, and returns the reports. */
  takeReports(results: readonly TaskResult[]): FileReport[] {
    for (const { warnings, error, report } of results) {
      for (const warning of warnings ?? []) this.warn(warning);
      if (error !== undefined) this.missed(error);
      if (report !== undefined) this.tellNotices(report);
    }
    return results.flatMap(({ report }) => report ?? []);
  }

  private tellNotices({ file, skipped, notices }: FileReport): void {
    const describe = (notice: ReportedNotice): string =>
      `${skipped ? displayPath(file) : displayPlace(file, notice)}: ${notice.message}`;
    let limits = 0;
    for (const notice of notices) {
      if (notice.kind === "unreadable") this.missed(describe(notice));
      else if (notice.kind === "internal-error") this.error(describe(notice));
      else if (this.verbose) this.warn(describe(notice));
      else if (notice.kind === "limit" && ++limits <= MAX_LIMIT_NOTICES_PER_FILE) this.warn(describe(notice));
    }
    const untold = limits - MAX_LIMIT_NOTICES_PER_FILE;
    if (untold > 0) this.warn(`${displayPath(file)}: limits were reached ${untold} more times; --verbose lists them`);
  }
}
