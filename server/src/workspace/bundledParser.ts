import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Parser } from "../syntax/parser";

/** `folder` is the one that holds the bundle and its two WASM files. */
export async function loadBundledParser(folder: string): Promise<Parser> {
  const [{ loadParser }, runtime, grammar] = await Promise.all([
    import("../syntax/parser"),
    readFile(join(folder, "web-tree-sitter.wasm")),
    readFile(join(folder, "tree-sitter-cpp.wasm")),
  ]);
  return loadParser({ runtime, grammar });
}
