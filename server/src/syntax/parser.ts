import { Grammar, type GrammarWasm } from "./grammar";
import { ParsedFile } from "./parsedFile";
import type { SourceFile } from "./sourceFile";

export interface Parser {
  /** See `plainParser`. */
  missedGrammar?: boolean;
  /** Never throws, whatever the text. Costs one scan: declarations and bodies are parsed on first use. */
  parse(path: string, text: string): SourceFile;
}

/** `runtime` is web-tree-sitter.wasm, and `grammar` is tree-sitter-cpp.wasm. */
export async function loadParser(wasm: GrammarWasm): Promise<Parser> {
  const grammar = await Grammar.load(wasm);
  return { parse: (path, text) => new ParsedFile(path, text, grammar) };
}
