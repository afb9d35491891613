/** The findings that a project has accepted for now. Paths start at the baseline's folder, so it can be committed. */
import { dirname, relative } from "node:path";
import { readInput } from "../files/documents";
import { describeError, InputError } from "../errors";
import type { FileSystem } from "../files/fileSystem";
import { MAX_DATA_BYTES } from "../limits";
import { compareText, withSlashes } from "../files/paths";
import type { ReportedFinding } from "./report";

const VERSION = 1;

interface Accepted {
  file: string;
  rule: string;
  fingerprint: string;
}

export interface Baseline {
  has(finding: ReportedFinding): boolean;
}

/** Throws an `InputError` that names the file and what is wrong with it. */
export function readBaseline(fileSystem: FileSystem, path: string): Baseline {
  const text = readInput(fileSystem, path, "baseline", MAX_DATA_BYTES);
  const keyOf = ({ file, fingerprint }: Accepted): string => `${fingerprint} ${file}`;
  const keys = new Set(parseBaseline(text, path).map(keyOf));
  return { has: (finding) => keys.has(keyOf(accepted(fileSystem, path, finding))) };
}

/** One sorted line for each finding, which keeps diffs and merges small. */
export function writeBaseline(fileSystem: FileSystem, path: string, findings: readonly ReportedFinding[]): void {
  const lines = findings.map((finding) => `\n    ${JSON.stringify(accepted(fileSystem, path, finding))}`);
  const text = `{\n  "version": ${VERSION},\n  "findings": [${lines.sort(compareText).join(",")}\n  ]\n}\n`;
  try {
    fileSystem.write(path, Buffer.from(text));
  } catch (error) {
    throw new InputError(`${path}: cannot write this baseline: ${describeError(error)}`);
  }
}

function accepted(fileSystem: FileSystem, baseline: string, { file, rule, fingerprint }: ReportedFinding): Accepted {
  const path = relative(fileSystem.realPath(dirname(baseline)), fileSystem.realPath(file));
  return { file: withSlashes(path), rule, fingerprint };
}

function parseBaseline(text: string, path: string): Accepted[] {
  const corrupt = (cause: string): InputError =>
    new InputError(`${path}: this baseline is corrupt: ${cause}. Restore it, or make a new one with --write-baseline.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw corrupt(describeError(error));
  }
  const { version, findings } = (value ?? {}) as { version?: unknown; findings?: unknown };
  if (typeof version !== "number") throw corrupt('it has no "version"');
  if (version !== VERSION) {
    throw new InputError(`${path}: this baseline has version ${version}, and this iterlint reads version ${VERSION}.`);
  }
  if (!Array.isArray(findings)) throw corrupt('it has no list of "findings"');
  const bad = (findings as (Partial<Accepted> | null)[]).findIndex(
    (entry) => typeof entry?.file !== "string" || typeof entry.fingerprint !== "string",
  );
  if (bad >= 0) throw corrupt(`finding ${bad + 1} lacks its "file" or its "fingerprint"`);
  return findings as Accepted[];
}
