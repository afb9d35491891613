/** Loads dist/cli.js with the bytecode that the build left beside it: compiling it takes longer than a small check. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Cli from "./index";

const SOURCE = join(__dirname, "cli.js");
const BYTECODE = join(__dirname, "cli.bytecode");

export interface Bundle {
  cli: typeof Cli;
  /** Differs whenever the code or the grammar does. */
  buildId: string;
  /** The contents for cli.bytecode: all that has been compiled so far. */
  bytecode(): Buffer;
}

/** V8 rejects bytecode from another version of itself, but not from another source of the same length. */
function bytecodeFor(buildId: string): Buffer | undefined {
  try {
    const bytes = readFileSync(BYTECODE);
    return bytes.toString("latin1", 0, buildId.length) === buildId ? bytes.subarray(buildId.length) : undefined;
  } catch {
    return undefined;
  }
}

export function loadBundle(): Bundle {
  // The build wraps it in a function and keeps it ASCII, so that it is used as it is read, with no copy or decoding.
  const source = readFileSync(SOURCE, "latin1");
  const buildId = source.slice(source.lastIndexOf(" ") + 1).trim();
  const script = new Script(source, {
    filename: SOURCE,
    cachedData: bytecodeFor(buildId),
  });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, loaded.exports, require, SOURCE, __dirname);
  return {
    cli: loaded.exports as typeof Cli,
    buildId,
    bytecode: () => Buffer.concat([Buffer.from(buildId), script.createCachedData()]),
  };
}
