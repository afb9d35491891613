import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { loadParser } from "../../server/src/syntax/parser";

const { resolve } = createRequire(import.meta.url);

export const wasm = {
  runtime: readFileSync(resolve("web-tree-sitter/web-tree-sitter.wasm")),
  grammar: readFileSync(resolve("tree-sitter-cpp/tree-sitter-cpp.wasm")),
};

export const parser = await loadParser(wasm);
