/** From the paths on the command line to the files to check. */
import { parse, resolve } from "node:path";
import { InputError } from "../../workspace/errors";
import { MAX_FILE_BYTES } from "../../workspace/limits";
import { isWithin } from "../../workspace/files/paths";
import type { Workspace } from "../../workspace/workspace";
import { openWorkspace, type WorkspaceSetup } from "../workspaceSetup";
import { grouped } from "../terminal";
import type { Log } from "./log";
import type { CheckOptions, Shard } from "./options";

export const STDIN = "-";

export interface Inputs {
  workspace: Workspace;
  /** Absolute, and in the order of the output. */
  files: readonly string[];
  /** What standard input held, if it stands for the one file. */
  stdin?: Uint8Array;
}

/** A run of neighbours, which share their headers. */
export function shardOf<T>(items: readonly T[], { index, count }: Shard): T[] {
  return items.slice(Math.floor(((index - 1) * items.length) / count), Math.floor((index * items.length) / count));
}

async function readStdin(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) {
      throw new InputError(`standard input is over the limit of ${grouped(MAX_FILE_BYTES)} bytes`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Unlike those of a config, these globs start at the working folder. */
async function without(globs: readonly string[] | undefined, files: string[]): Promise<string[]> {
  if (globs === undefined) return files;
  const { compileGlobs } = await import("../../workspace/config/globs");
  const folder = process.cwd();
  const inside = compileGlobs(globs, folder);
  const outside = compileGlobs(
    globs.map((glob) => (glob.startsWith("..") ? resolve(glob) : glob)),
    parse(folder).root,
  );
  return files.filter((file) => !(isWithin(folder, file) ? inside : outside)(file));
}

export async function openInputs(
  paths: readonly string[],
  { stdinFilename = "<stdin>", shard, exclude }: CheckOptions,
  setup: WorkspaceSetup,
  log: Log,
): Promise<Inputs> {
  const workspace = openWorkspace(setup, (message) => log.warn(message));
  if (paths.includes(STDIN)) {
    const [file, stdin] = [resolve(stdinFilename), await readStdin()];
    workspace.setText(file, stdin);
    return { workspace, files: await without(exclude, [file]), stdin };
  }
  const { files: found, errors } = await workspace.discover(paths.map((path) => resolve(path)));
  const files = await without(exclude, found);
  for (const error of errors) log.missed(error);
  if (files.length === 0 && errors.length === 0) log.warn(`found no C++ file to check in ${paths.join(", ")}`);
  return { workspace, files: shard ? shardOf(files, shard) : files };
}
