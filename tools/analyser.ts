import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { check, type Finding } from "./iterlint";

/** Gives the findings of `files`, which lie in the project at `root`. */
export type Analyser = (root: string, files: string[]) => Finding[];

export interface AnalyserOptions {
  tool: "iterlint" | "cppcheck";
  profile?: string;
}

/** cppcheck's checks in our field. */
const CONTAINER_CHECKS =
  /iterator|container|^(erase|stl(OutOfBounds|Boundaries|IfFind|cstr$)|StlMissing|uselessCallsRemove|dangling|invalidLifetime|return(Dangling|Reference|TempReference)|unsignedPositive)/i;

function cppcheck(root: string, files: string[]): Finding[] {
  const flags = "-q --enable=warning,style --inconclusive --library=qt --std=c++20 --language=c++ --max-configs=1";
  const includes = ["", "src", "source", "include", "internal"].map((folder) => `-I${join(root, folder)}`);
  const template = "--template={file}\t{line}\t{severity}\t{id}\t{message}";
  const run = spawnSync("cppcheck", [...flags.split(" "), ...includes, template, ...files], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (run.status !== 0) throw new Error(`cppcheck failed: ${run.error?.message ?? run.signal ?? run.stdout}`);
  return run.stderr.split("\n").flatMap((row): Finding[] => {
    const [file = "", line, level, rule = "", message = ""] = row.split("\t");
    const severity = level === "error" || level === "warning" ? level : "information";
    return CONTAINER_CHECKS.test(rule)
      ? [{ file: resolve(root, file), line: Number(line), rule, severity, message }]
      : [];
  });
}

export function withAnalyserOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--tool <name>", "the analyser to measure").choices(["iterlint", "cppcheck"]).default("iterlint"),
    )
    .option("--profile <name>", "the profile that iterlint runs with");
}

export function analyserFor({ tool, profile }: AnalyserOptions): Analyser {
  if (tool === "iterlint") return (root, files) => check(root, files, profile ? ["--profile", profile] : []);
  if (profile) throw new Error("--profile is for iterlint, not for cppcheck.");
  return cppcheck;
}
