/** `npm run bench -- FOLDER...`. docs/performance.md tells what each row measures. */
import { Command, Option } from "commander";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { againstCppcheck, coldStart, oneFile, secondRun, throughput } from "./commandLine";
import { editing, serverMemory } from "./languageServer";
import type { Row } from "./measure";
import { isSource, linesIn, sourcesIn, type Subject } from "./subject";

const PARTS = {
  throughput,
  cppcheck: againstCppcheck,
  editing,
  "cold-start": coldStart,
  "one-file": oneFile,
  "second-run": secondRun,
  "server-memory": serverMemory,
} satisfies Record<string, (subject: Subject) => Row[] | Promise<Row[]>>;

interface Options {
  only?: (keyof typeof PARTS)[];
  rounds: number;
  cppcheckFolder?: string;
}

function tableRow({ what, measured, figure, unit }: Row): string {
  return `| ${what} | ${measured} | ${unit === "x" ? `${figure.toPrecision(3)}×` : `${figure.toFixed(0)} MB`} |`;
}

/** `npm run` changes to the project's root, and leaves the user's folder in `INIT_CWD`. */
function absolute(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

async function bench(paths: string[], { only, rounds, cppcheckFolder }: Options, command: Command): Promise<void> {
  if (!Number.isInteger(rounds) || rounds < 1) command.error("--rounds must be a whole number, 1 or more.");
  const folders = paths.map(absolute);
  const files = await sourcesIn(folders).catch((error: Error) => command.error(error.message));
  if (!files.some(isSource)) command.error(`There is no C++ source file in ${paths.join(", ")}.`);

  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${memory}, Node ${process.version}.`);
  console.log(`${files.length.toLocaleString("en")} files, ${linesIn(files).toLocaleString("en")} lines.\n`);
  console.log("| what | measured | figure |\n|---|---|---|");

  const scratch = mkdtempSync(join(tmpdir(), "iterlint-bench-"));
  const subject = { folders, files, rounds, scratch, cppcheckFolder: cppcheckFolder && absolute(cppcheckFolder) };
  try {
    for (const part of only?.map((name) => PARTS[name]) ?? Object.values(PARTS)) {
      for (const row of await part(subject)) console.log(tableRow(row));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

void new Command("npm run bench --")
  .argument("<folders...>", "C++ projects, which are left as they are")
  .addOption(new Option("--only <parts...>", "measure only these").choices(Object.keys(PARTS)))
  .option("--rounds <count>", "take the median of this many runs", Number, 3)
  .option("--cppcheck-folder <folder>", "race cppcheck on this folder's sources (default: the first 25,000 lines)")
  .action(bench)
  .parseAsync();
