import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Parser } from "../syntax/parser";

/** `folder` is the one that holds the bundle and its two WASM files. */
export async function loadBundledParser(folder: string): Promise<Parser> {
  const { loadParser } = await import("../syntax/parser");
  return loadParser({
    runtime: readFileSync(join(folder, "web-tree-sitter.wasm")),
    grammar: () => readFileSync(join(folder, "tree-sitter-cpp.wasm")),
  });
}
