/** `--fix` and `--diff`. Every fix is worked out before any file is written, so the order of files cannot matter. */
import { resolve } from "node:path";
import type { FixOutcome } from "../../workspace/fixing/bulkFix";
import { describeError } from "../../workspace/errors";
import type { RunResults } from "../formats/format";
import { stdout } from "../output";
import { colorsFor, counted, displayPath } from "../terminal";
import type { CheckOptions } from "./options";
import { runTask, type CheckRun } from "./runTask";
import type { TaskResult } from "./task";

function planFixes(run: CheckRun, options: CheckOptions): Promise<TaskResult[]> {
  return runTask(run, {
    withFixes: true,
    fix: {
      unsafe: options.unsafeFixes === true,
      hints: options.fixHints === true,
      minSeverity: options.minSeverity,
      baseline: options.baseline && resolve(options.baseline),
    },
  });
}

/** The outcomes on which `action` succeeds. One that fails costs only its own file. */
function carryOut(
  results: readonly TaskResult[],
  { log }: CheckRun,
  action: (outcome: FixOutcome) => void,
): FixOutcome[] {
  return results.flatMap(({ outcome }) => {
    if (outcome === undefined) return [];
    try {
      action(outcome);
      return [outcome];
    } catch (error) {
      log.error(describeError(error));
      return [];
    }
  });
}

function countOf(outcomes: readonly FixOutcome[]): NonNullable<RunResults["fixed"]> {
  return { findings: outcomes.reduce((sum, { applied }) => sum + applied.length, 0), files: outcomes.length };
}

/** Returns what is left to report. Fixed standard input goes to standard output. */
export async function applyFixes(
  run: CheckRun,
  options: CheckOptions,
): Promise<{ fixed: RunResults["fixed"]; results: TaskResult[] }> {
  const { workspace } = run;
  const planned = await planFixes(run, options);
  let output = run.stdin;
  const written = carryOut(planned, run, (outcome) => {
    if (output === undefined) return workspace.writeFix(outcome);
    output = workspace.encodeFix(outcome);
    workspace.setText(outcome.file, output);
  });
  if (output !== undefined) stdout.write(output);
  // A fix in one file can change the findings of any that includes it.
  return { fixed: countOf(written), results: written.length > 0 ? await runTask(run, { withFixes: true }) : planned };
}

/** Returns whether there was anything to print. */
export async function printDiff(run: CheckRun, options: CheckOptions): Promise<boolean> {
  const { patchToApply, patchToRead } = await import("./patch");
  const planned = await planFixes(run, options);
  run.log.takeReports(planned);
  const colors = colorsFor(stdout, options.color);
  const printed = carryOut(planned, run, (outcome) => {
    const path = displayPath(outcome.file);
    const bytesOf = (after: string): Uint8Array => run.workspace.encodeFix({ ...outcome, after });
    const exact =
      stdout.isTerminal || colors.isColorSupported
        ? undefined
        : patchToApply(path, bytesOf(outcome.before), bytesOf(outcome.after));
    stdout.write(exact ?? patchToRead(path, outcome.before, outcome.after, colors));
  });
  const { findings, files } = countOf(printed);
  run.log.tell(
    files > 0 ? `Would fix ${counted(findings, "finding")} in ${counted(files, "file")}.` : "Nothing to fix.",
  );
  return files > 0;
}
