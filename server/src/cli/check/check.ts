/** `iterlint check`. */
import { resolve } from "node:path";
import { readBaseline, writeBaseline, type Baseline } from "../../workspace/reports/baseline";
import { defaultCacheFolder } from "../../workspace/cache/cache";
import { nodeFileSystem } from "../../workspace/files/nodeFileSystem";
import type { FileReport, ReportedFinding } from "../../workspace/reports/report";
import { buildId } from "../../workspace/cache/buildId";
import { EXIT, type ExitCode } from "../exitCode";
import type { RunResults } from "../formats/format";
import { FORMATS } from "../formats/index";
import { setupOf } from "../projectOptions";
import { cacheOf } from "../workspaceSetup";
import { isAtLeast } from "../severity";
import { stderr, stdout } from "../output";
import { colorsFor, counted, displayPath } from "../terminal";
import { applyFixes, printDiff } from "./fixing";
import { openInputs, STDIN } from "./inputs";
import { Log } from "./log";
import type { CheckOptions } from "./options";
import { runTask, type CheckRun } from "./runTask";
import { statisticsOf } from "./statistics";

/** Which findings the run shows, and how many it leaves out. */
function select(
  findings: readonly ReportedFinding[],
  { minSeverity }: CheckOptions,
  baseline: Baseline | undefined,
): Pick<RunResults, "findings" | "hidden"> {
  const severe = findings.filter(({ severity }) => isAtLeast(severity, minSeverity));
  const shown = severe.filter((finding) => !baseline?.has(finding));
  return {
    findings: shown,
    hidden: { severity: findings.length - severe.length, baseline: severe.length - shown.length },
  };
}

function recordBaseline(path: string, findings: readonly ReportedFinding[], log: Log): void {
  // A mistyped path or a broken config would replace a good baseline with an empty one.
  if (log.missedFiles) return log.error(`${displayPath(path)} was not written, as not all files could be checked`);
  writeBaseline(nodeFileSystem, path, findings);
  log.tell(`Wrote ${counted(findings.length, "finding")} to ${displayPath(path)}.`);
}

async function print(
  results: RunResults,
  reports: readonly FileReport[],
  run: CheckRun,
  options: CheckOptions,
): Promise<void> {
  // With `--fix -`, standard output carries the fixed source.
  const stream = options.fix && run.stdin ? stderr : stdout;
  const colors = colorsFor(stream, options.color);
  stream.write(await run.workspace.withTexts((textOf) => FORMATS[options.format].render(results, { colors, textOf })));
  if (options.statistics) {
    (options.format === "text" ? stream : stderr).write(statisticsOf(reports, results.findings));
  }
}

async function checkFiles(run: CheckRun, options: CheckOptions, baseline: Baseline | undefined): Promise<ExitCode> {
  const { log } = run;
  if (options.diff) return (await printDiff(run, options)) ? EXIT.findings : EXIT.clean;

  const withFixes = FORMATS[options.format].showsFixes && options.writeBaseline === undefined;
  const { fixed, results } = options.fix
    ? await applyFixes(run, options)
    : { fixed: undefined, results: await runTask(run, { withFixes }) };
  const reports = log.takeReports(results);
  const all = reports.flatMap(({ findings }) => findings);

  if (options.writeBaseline !== undefined) {
    recordBaseline(resolve(options.writeBaseline), all, log);
    if (options.statistics) stdout.write(statisticsOf(reports, all));
    return EXIT.clean;
  }
  const { findings, hidden } = select(all, options, baseline);
  const files = reports.filter(({ skipped }) => skipped === undefined).length;
  await print({ findings, hidden, files, fixed, errors: log.errors }, reports, run, options);
  const { failOn } = options;
  return failOn !== "never" && findings.some(({ severity }) => isAtLeast(severity, failOn))
    ? EXIT.findings
    : EXIT.clean;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<ExitCode> {
  const workspaceSetup = setupOf(options, paths.includes(STDIN) ? [] : paths.map((path) => resolve(path)));
  if (options.cache)
    workspaceSetup.cache = { folder: resolve(options.cacheDir ?? defaultCacheFolder()), buildId: buildId() };
  // Before the work, so that a bad baseline is named at once.
  const baseline = options.baseline === undefined ? undefined : readBaseline(nodeFileSystem, resolve(options.baseline));

  const log = new Log(options.verbose === true);
  const run: CheckRun = {
    ...(await openInputs(paths, options, workspaceSetup, log)),
    workspaceSetup,
    log,
    jobs: options.jobs,
  };
  const code = await checkFiles(run, options, baseline);
  cacheOf(workspaceSetup)?.prune();
  return log.errors.length > 0 ? EXIT.trouble : code;
}
