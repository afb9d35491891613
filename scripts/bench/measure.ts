/** Running programs, and what they cost. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(__dirname, "..", "..");
export const ITERLINT = join(ROOT, "dist", "iterlint.js");
export const REPORT_USAGE = ["--require", join(__dirname, "usage.cjs")];

/** Times are in milliseconds. */
export interface Cost {
  clock: number;
  cpu: number;
  megabytes: number;
  stdout: string;
}

export interface Row {
  what: string;
  /** The measurements behind `figure`. */
  measured: string;
  figure: number;
  unit: "x" | "MB";
}

interface RunOptions {
  input?: string;
  env?: NodeJS.ProcessEnv;
}

/** Exit code 1 is allowed, as it only says that there are findings. */
export function run(command: string, args: string[], options: RunOptions = {}): { clock: number; output: string[] } {
  const start = performance.now();
  const { status, output, error } = spawnSync(command, args, {
    ...options,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const clock = performance.now() - start;
  if (error) throw error;
  const crashed = /^Node\.js v\d+/m.test(output[2] ?? "");
  if (crashed || (status !== 0 && status !== 1))
    throw new Error(`${[command, ...args].join(" ")} failed:\n${output[2]}`);
  return { clock, output: output.map((text) => text ?? "") };
}

export function costOf(usage: string): Pick<Cost, "cpu" | "megabytes"> {
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage) as NodeJS.ResourceUsage;
  return { cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
}

export function runNode(args: string[], options?: RunOptions): Cost {
  const { clock, output } = run(process.execPath, [...REPORT_USAGE, ...args], options);
  return { clock, ...costOf(output[3] ?? ""), stdout: output[1] ?? "" };
}

/** Runs the contenders in turn, round after round, so that a change in the machine's load hits them alike. */
export function sideBySide<Name extends string, Result>(
  rounds: number,
  contenders: Record<Name, () => Result>,
): Record<Name, Result[]> {
  const names = Object.keys(contenders) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Name, Result[]>;
  for (let round = 0; round < rounds; round++) for (const name of names) results[name].push(contenders[name]());
  return results;
}

/** By nearest rank. */
export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? NaN;
}

export function median<Key extends string>(results: readonly Record<Key, number>[], key: Key): number {
  return percentile(
    results.map((result) => result[key]),
    50,
  );
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}
