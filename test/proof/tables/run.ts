import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { compare, resultFits } from "./compare";
import { type Subject, programFor, trialsOf } from "./trials";

const run = promisify(execFile);
const HERE = fileURLToPath(new URL(".", import.meta.url));
const FLAGS = ["-std=c++20", "-w", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", `-I${HERE}`];
const OUTPUT = { maxBuffer: 1 << 28 };

export interface Suite {
  headers: string[];
  flags: string[];
  subjects: Subject[];
  /** Views and the like, which are only asked for their methods' names. */
  others: Subject[];
}

/** Every list is sorted, and has no repeats. */
export interface Verdict {
  observations: number;
  /** What happened that the tables do not say. */
  wrong: string[];
  /** What the tables end and this implementation never does. */
  overstated: string[];
  /** The names of methods that none of the containers has in this version of the library. */
  lacking: string[];
  /** Rows whose method is there, and that took none of the arguments tried. */
  untried: string[];
}

async function outputOf(source: string, flags: string[]): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "iterlint-tables-"));
  try {
    const [file, program] = [join(folder, "tables.cpp"), join(folder, "tables")];
    await writeFile(file, source);
    await run("g++", [...FLAGS, file, "-o", program, ...flags], OUTPUT);
    return (await run(program, { ...OUTPUT, env: { ...process.env, ASAN_OPTIONS: "detect_leaks=0" } })).stdout;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Tries every row of the suite's tables in one compilation. */
export async function judge({ headers, flags, subjects, others }: Suite): Promise<Verdict> {
  const trials = subjects.flatMap(trialsOf);
  const output = await outputOf(programFor(headers, subjects, trials, others), flags);
  const [wrong, lacking, claimed, borneOut] = [
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
  ];
  const untried = new Set(trials);
  let observations = 0;
  for (const line of output.trim().split("\n")) {
    const [kind, subject = "", first = "", sizeAfter, grew, references = "", iterators = ""] = line.split(" ");
    const trial = trials[Number(subject)];
    if (kind === "lacks") lacking.add(`${subject}::${first}`);
    if (kind === "moved") {
      const said = subjects.find(({ model }) => model.name === subject)?.model.handlesFollowMove;
      if (said && first === "0") wrong.add(`${subject}: a move ends handles`);
    }
    if (trial && kind === "result") {
      untried.delete(trial);
      if (!resultFits(trial.method.result, first)) wrong.add(`${trial.label}: returns ${first}`);
    }
    if (trial && kind === "seen") {
      observations++;
      const seen = { index: Number(first), sizeAfter: Number(sizeAfter), grew: grew === "1", references, iterators };
      const comparison = compare(trial, seen);
      for (const fault of comparison.wrong) wrong.add(`${trial.label}: ${fault}`);
      for (const [claim, isBorneOut] of comparison.claims) (isBorneOut ? borneOut : claimed).add(claim);
    }
  }
  const methods = [...subjects, ...others].flatMap(({ model }) =>
    Object.keys(model.methods).map((name) => ({ name, isLacking: lacking.has(`${model.name}::${name}`) })),
  );
  const present = new Set(methods.filter(({ isLacking }) => !isLacking).map(({ name }) => name));
  const missed = [...untried].filter(({ model, name }) => !lacking.has(`${model.name}::${name}`));
  return {
    observations,
    wrong: [...wrong].sort(),
    overstated: [...claimed].filter((claim) => !borneOut.has(claim)).sort(),
    lacking: [...new Set(methods.map(({ name }) => name))].filter((name) => !present.has(name)).sort(),
    untried: [...new Set(missed.map(({ label }) => label))].sort(),
  };
}
