import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { bundledWasm } from "../bundledParser";

/** A digest of the running bundle and its grammar. It keys the cache, so that no build reads another's results. */
export function buildId(): string {
  const { runtime, grammar } = bundledWasm();
  return createHash("sha256").update(readFileSync(__filename)).update(runtime).update(grammar).digest("hex");
}
