/** The flags and help of `iterlint check`. */
import { InvalidArgumentError, Option, type Command } from "commander";
import { SEVERITIES } from "../../rules/finding";
import { InputError } from "../../workspace/errors";
import { FORMATS } from "../formats/index";
import { addProjectOptions } from "../projectOptions";
import { colorOption } from "../terminal";
import { check } from "./check";
import { STDIN } from "./inputs";
import type { CheckOptions, Shard } from "./options";

const AFTER_HELP = `
Exit codes:
  0  nothing at or above --fail-on
  1  findings, or a --diff that is not empty
  2  the run could not do all that was asked

Examples:
  iterlint check src
  iterlint check --fix --rule invalidation src
  iterlint check --write-baseline iterlint-baseline.json
  iterlint check --baseline iterlint-baseline.json --format github`;

function parseJobs(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!index || !count || index > count) throw new InvalidArgumentError("It must be like 2/4, counting from 1.");
  return { index, count };
}

/** What commander's `conflicts` cannot say. */
function validate(paths: readonly string[], options: CheckOptions): void {
  if ((options.unsafeFixes || options.fixHints) && !options.fix && !options.diff) {
    throw new InputError(`${options.unsafeFixes ? "--unsafe-fixes" : "--fix-hints"} needs --fix or --diff`);
  }
  if (paths.includes(STDIN) && paths.length > 1)
    throw new InputError("- reads standard input, and must be the only path");
  if (options.stdinFilename !== undefined && !paths.includes(STDIN)) {
    throw new InputError("--stdin-filename names standard input, so the path must be -");
  }
}

export function defineCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check C++ files and folders")
    .argument("[paths...]", "files, folders, or - for standard input (default: the working folder)")
    .optionsGroup("Output:")
    .addOption(new Option("-f, --format <name>", "how to report").choices(Object.keys(FORMATS)).default("text"))
    .addOption(new Option("--min-severity <level>", "leave out what is lower").choices(SEVERITIES).default("hint"))
    .addOption(
      new Option("--fail-on <level>", "exit 1 from this severity up")
        .choices([...SEVERITIES, "never"])
        .default("warning"),
    )
    .option("--statistics", "count findings by rule, and tell how much of the code was understood")
    .option("-v, --verbose", "also list the code that did not parse")
    .addOption(colorOption())
    .optionsGroup("Fixing:")
    .option("--fix", "apply the safe fixes, and report what is left")
    .addOption(
      new Option("--diff", "print the fixes as a patch, and write nothing").conflicts(["format", "statistics"]),
    )
    .option("--unsafe-fixes", "also apply the fixes that guess at your intent")
    .option("--fix-hints", "also fix hints")
    .optionsGroup("Baseline:")
    .option("--baseline <file>", "report only what this baseline does not hold")
    .addOption(
      new Option("--write-baseline <file>", "record today's findings, and exit 0").conflicts([
        "baseline",
        "shard",
        "diff",
      ]),
    );
  addProjectOptions(command)
    .option("--exclude <glob>", "leave these files out", (glob, earlier: string[] = []) => [...earlier, glob])
    .option("--stdin-filename <path>", "the file that standard input stands for")
    .optionsGroup("Speed:")
    .option("--shard <i/n>", "check only the i-th of n parts of the files", parseShard)
    .option("-j, --jobs <count>", "use at most this many threads (default: one a core)", parseJobs)
    .option("--no-cache", "neither read nor write cached results")
    .addOption(new Option("--cache-dir <folder>", "keep them here, not in your cache folder").env("ITERLINT_CACHE_DIR"))
    .addHelpText("after", AFTER_HELP)
    .action(async (paths: string[], options: CheckOptions) => {
      validate(paths, options);
      process.exitCode = await check(paths.length > 0 ? paths : ["."], options);
    });
}
