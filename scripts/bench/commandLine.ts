/** The rows that `iterlint check` answers for. */
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, mkdtempSync } from "node:fs";
import { basename, join } from "node:path";
import { duration, ITERLINT, median, percentile, ROOT, run, runNode, sideBySide, type Cost, type Row } from "./measure";
import { isSource, linesIn, longSource, sourcesIn, take, type Subject } from "./subject";

/** About the size of one component of a large project. cppcheck needs minutes for much more. */
const CPPCHECK_LINES = 25_000;
const COLD_ROUNDS = 21;

function check(args: string[], env?: NodeJS.ProcessEnv): Cost {
  return runNode([ITERLINT, "check", "--format", "json", ...args], { env });
}

function bareParse(files: readonly string[]): Cost {
  return runNode([join(__dirname, "parseOnly.cjs")], { input: JSON.stringify(files) });
}

function copiesOf({ folders, scratch }: Subject): string[] {
  return folders.map((folder) => {
    const copy = join(mkdtempSync(join(scratch, "copy-")), basename(folder));
    cpSync(folder, copy, { recursive: true, preserveTimestamps: true, filter: (path) => !path.includes("/.git/") });
    return copy;
  });
}

function withEmptyCache(scratch: string): NodeJS.ProcessEnv {
  return { ...process.env, ITERLINT_CACHE_DIR: mkdtempSync(join(scratch, "cache-")) };
}

/** A fast run that found something else would prove nothing. */
function requireSameFindings(what: string, runs: readonly Cost[]): void {
  if (new Set(runs.map(({ stdout }) => stdout)).size > 1) throw new Error(`${what} gave different findings`);
}

export function throughput({ folders, files, rounds }: Subject): Row[] {
  const fresh = (...args: string[]): Cost => check(["--no-cache", ...args, ...folders]);
  const { parse, one, two, half } = sideBySide(rounds, {
    parse: () => bareParse(files),
    one: () => fresh("--jobs", "1"),
    two: () => fresh("--jobs", "2"),
    half: () => fresh("--jobs", "1", "--shard", "1/2"),
  });
  requireSameFindings("One thread and two", [...one, ...two]);
  const peak = (runs: Cost[]): string => `${median(runs, "megabytes").toFixed(0)} MB`;
  return [
    {
      what: "`check --jobs 1 --no-cache` against parsing alone, CPU time",
      measured: `${duration(median(one, "cpu"))} against ${duration(median(parse, "cpu"))}`,
      figure: median(one, "cpu") / median(parse, "cpu"),
      unit: "x",
    },
    {
      what: "speed of two threads against one",
      measured: `${duration(median(two, "clock"))} against ${duration(median(one, "clock"))}`,
      figure: median(one, "clock") / median(two, "clock"),
      unit: "x",
    },
    {
      what: "peak memory for each thread",
      measured: `one thread ${peak(one)} (${peak(half)} for half the files); two threads ${peak(two)}`,
      figure: Math.max(median(one, "megabytes"), median(two, "megabytes") / 2),
      unit: "MB",
    },
  ];
}

export async function againstCppcheck({ files, rounds, cppcheckFolder }: Subject): Promise<Row[]> {
  if (spawnSync("cppcheck", ["--version"]).error) {
    console.error("cppcheck is not on the PATH, so its row is left out.");
    return [];
  }
  const sources = cppcheckFolder
    ? (await sourcesIn([cppcheckFolder])).filter(isSource)
    : take(files.filter(isSource), CPPCHECK_LINES);
  const { ours, theirs } = sideBySide(rounds, {
    ours: () => check(["--jobs", "1", "--no-cache", ...sources]).clock,
    theirs: () => run("cppcheck", ["--enable=warning", "--max-configs=1", "--quiet", ...sources]).clock,
  });
  const [iterlint, cppcheck] = [ours, theirs].map((times) => percentile(times, 50)) as [number, number];
  return [
    {
      what: `speed against cppcheck, on ${sources.length} files of ${linesIn(sources).toLocaleString("en")} lines`,
      measured: `${duration(iterlint)} against ${duration(cppcheck)}`,
      figure: cppcheck / iterlint,
      unit: "x",
    },
  ];
}

export function coldStart(): Row[] {
  // Extra certificates slow every start of Node alike, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const example = join(ROOT, "examples", "scheduler.cpp");
  const { ours, bare } = sideBySide(COLD_ROUNDS, {
    ours: () => run(process.execPath, [ITERLINT, "check", "--no-cache", example], { env }),
    bare: () => run(process.execPath, ["-e", "0"], { env }),
  });
  return [
    {
      what: "one small file from a cold start, against `node -e 0`",
      measured: `${duration(median(ours, "clock"))} against ${duration(median(bare, "clock"))}`,
      figure: median(ours, "clock") / median(bare, "clock"),
      unit: "x",
    },
  ];
}

/** Works on a copy, as it changes a file. */
export async function secondRun(subject: Subject): Promise<Row[]> {
  const { rounds, scratch } = subject;
  const copies = copiesOf(subject);
  const sources = (await sourcesIn(copies)).filter(isSource);
  const edited = sources[Math.floor(sources.length / 2)] ?? "";

  let env = process.env;
  const cached = (): Cost => check(["--jobs", "1", ...copies], env);
  const { first, unchanged, changed } = sideBySide(rounds, {
    first() {
      env = withEmptyCache(scratch);
      return cached();
    },
    unchanged: cached,
    changed() {
      appendFileSync(edited, "\n// changed\n");
      return cached();
    },
  });
  requireSameFindings("A first run and a second", [...first, ...unchanged, ...changed]);
  return Object.entries({ nothing: unchanged, "one file": changed }).map(([change, runs]) => ({
    what: `a second run with ${change} changed, against the first`,
    measured: `${duration(median(runs, "clock"))} against ${duration(median(first, "clock"))}`,
    figure: median(runs, "clock") / median(first, "clock"),
    unit: "x",
  }));
}

/** One file with the whole project's index. Works on a copy, as it changes that file. */
export async function oneFile(subject: Subject): Promise<Row[]> {
  const { rounds, scratch } = subject;
  const copies = copiesOf(subject);
  // Without a root, a named file would be checked with its own folder only.
  for (const copy of copies) mkdirSync(join(copy, ".git"), { recursive: true });
  const files = await sourcesIn(copies);
  const file = longSource(files);

  let env = process.env;
  let edits = 0;
  const { parse, whole, cold, edited } = sideBySide(rounds, {
    parse: () => bareParse(files),
    whole: () => check(copies, withEmptyCache(scratch)),
    cold: () => check([file], (env = withEmptyCache(scratch))),
    edited() {
      appendFileSync(file, `\nint addedByTheBenchmark${++edits}() { return 0; }\n`);
      return check([file], env);
    },
  });
  requireSameFindings("A cold start and a run after an edit", [...cold, ...edited]);
  const row = (what: string, ours: Cost[], yardstick: Cost[]): Row => ({
    what,
    measured: `${duration(median(ours, "clock"))} against ${duration(median(yardstick, "clock"))}`,
    figure: median(ours, "clock") / median(yardstick, "clock"),
    unit: "x",
  });
  const name = `\`${basename(file)}\`, longer than nine sources in ten,`;
  return [
    row(`${name} from a cold start, against parsing the project`, cold, parse),
    row("the same file after an edit, against a whole check", edited, whole),
  ];
}
