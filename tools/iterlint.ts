import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ITERLINT = fileURLToPath(new URL("../dist/iterlint.js", import.meta.url));

export const CPP_FILE = /\.(h|hh|hpp|hxx|inl|ipp|cc|cpp|cxx)$/;

export interface Finding {
  /** Absolute. */
  file: string;
  line: number;
  rule: string;
  severity: "information" | "warning" | "error";
  message: string;
}

/** Runs the built command line as a user would, and gives every finding but the hints. */
export function check(root: string, files: string[], flags: string[] = []): Finding[] {
  if (!existsSync(ITERLINT)) throw new Error(`${ITERLINT} is missing: run "npm run build" first.`);
  const run = spawnSync(process.execPath, [ITERLINT, "check", "--format", "json", "--no-cache", ...flags, ...files], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  // A crash exits with 1 too, and must not be read as silence.
  if ((run.status !== 0 && run.status !== 1) || !run.stdout.startsWith("[")) {
    throw new Error(`iterlint failed (${run.error?.message ?? run.signal ?? `exit ${run.status}`}): ${run.stderr}`);
  }
  return (JSON.parse(run.stdout) as (Finding | { severity: "hint" })[])
    .filter((finding) => finding.severity !== "hint")
    .map((finding) => ({ ...finding, file: resolve(root, finding.file) }));
}

export function failsBuild(finding: Finding): boolean {
  return finding.severity !== "information";
}

/** Lends an empty folder that iterlint takes for a project's root, so that it finds the headers put there. */
export async function inScratchProject<T>(work: (root: string) => T | Promise<T>): Promise<T> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "iterlint-evaluation-")));
  try {
    mkdirSync(join(root, ".git"));
    return await work(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
