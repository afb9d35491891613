/** The work on one file, the same on the main thread and in a worker. Tasks and their results are plain data. */
import type { Severity } from "../../rules/finding";
import { readBaseline } from "../../workspace/reports/baseline";
import type { FixOutcome } from "../../workspace/fixing/bulkFix";
import { describeError, InputError } from "../../workspace/errors";
import { nodeFileSystem } from "../../workspace/files/nodeFileSystem";
import type { FileReport, ReportedFinding } from "../../workspace/reports/report";
import type { Workspace } from "../../workspace/workspace";
import { isAtLeast } from "../severity";
import { displayPath } from "../terminal";

/** Which fixes to apply: only those of findings that the run would show. */
export interface FixChoice {
  unsafe: boolean;
  hints: boolean;
  minSeverity: Severity;
  baseline: string | undefined;
}

export interface Task {
  withFixes: boolean;
  fix?: FixChoice;
}

export interface TaskResult {
  /** Of the file as it is. Missing after an error. */
  report?: FileReport;
  /** Present if fixing changes the file. Nothing has been written. */
  outcome?: FixOutcome;
  error?: string;
  /** What a worker's workspace warned of meanwhile. */
  warnings?: string[];
}

export interface Performer {
  /** The result, if the cache holds all that it takes. */
  recall(file: string): Promise<TaskResult | undefined>;
  perform(file: string): Promise<TaskResult>;
}

function failure(file: string, error: unknown): TaskResult {
  if (error instanceof InputError) return { error: error.message };
  return { error: `${displayPath(file)}: internal error: ${describeError(error)}` };
}

export function performerOf(workspace: Workspace, { withFixes, fix }: Task): Performer {
  const options = { fixes: withFixes || fix !== undefined };
  const baseline = fix?.baseline === undefined ? undefined : readBaseline(nodeFileSystem, fix.baseline);
  const isChosen = (finding: ReportedFinding): boolean =>
    fix !== undefined && isAtLeast(finding.severity, fix.minSeverity) && !baseline?.has(finding);
  const mayFix = ({ findings }: FileReport): boolean =>
    findings.some((finding) => isChosen(finding) && finding.fixes.length > 0);

  return {
    async recall(file) {
      try {
        const report = await workspace.cachedReport(file, options);
        return report === undefined || mayFix(report) ? undefined : { report };
      } catch (error) {
        return failure(file, error);
      }
    },
    async perform(file) {
      try {
        const report = await workspace.report(file, options);
        if (!mayFix(report)) return { report };
        const outcome = await workspace.fix(file, { unsafe: fix?.unsafe, hints: fix?.hints, only: isChosen });
        return outcome.after === outcome.before ? { report } : { report, outcome };
      } catch (error) {
        return failure(file, error);
      }
    },
  };
}
