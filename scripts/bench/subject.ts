/** The code that is measured. */
import { readFileSync } from "node:fs";
import { discoverFiles } from "../../server/src/workspace/files/discovery";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";

export interface Subject {
  folders: string[];
  files: string[];
  rounds: number;
  /** An empty folder, which is removed afterwards. */
  scratch: string;
  cppcheckFolder: string | undefined;
}

/** The files that `iterlint check` finds there, so that every contender gets the same ones. */
export async function sourcesIn(folders: readonly string[]): Promise<string[]> {
  const { files, errors } = await discoverFiles(nodeFileSystem, folders, async () => false, undefined);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return files;
}

/** As against a header. */
export function isSource(file: string): boolean {
  return /\.(cc|cpp|cxx|c\+\+)$/i.test(file);
}

export function linesIn(files: readonly string[]): number {
  return files.reduce((sum, file) => sum + readFileSync(file, "latin1").split("\n").length - 1, 0);
}

/** The first files, until they hold this many lines. */
export function take(files: readonly string[], lines: number): string[] {
  const taken: string[] = [];
  for (const file of files) {
    if (lines <= 0) break;
    taken.push(file);
    lines -= linesIn([file]);
  }
  return taken;
}

export function largestFirst(files: readonly string[]): string[] {
  const sized = files.filter(isSource).map((file) => ({ file, lines: linesIn([file]) }));
  return sized.sort((a, b) => b.lines - a.lines).map(({ file }) => file);
}

/** The source that is longer than nine in ten. */
export function longSource(files: readonly string[]): string {
  const sources = largestFirst(files);
  return sources[Math.floor(sources.length / 10)] ?? "";
}
