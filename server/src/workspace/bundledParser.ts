import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadParser, type GrammarWasm, type Parser } from "../syntax/parser";

/** The two WASM files that the build puts beside each bundle. */
export function bundledWasm(): GrammarWasm {
  return {
    runtime: readFileSync(join(__dirname, "web-tree-sitter.wasm")),
    grammar: readFileSync(join(__dirname, "tree-sitter-cpp.wasm")),
  };
}

export async function loadBundledParser(): Promise<Parser> {
  return loadParser(bundledWasm());
}
