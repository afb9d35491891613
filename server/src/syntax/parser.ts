import { Grammar, type GrammarWasm } from "./parse/grammar";
import { ParsedFile } from "./file/parsedFile";
import type { SourceFile } from "./sourceFile";

export type { GrammarWasm };

export interface Parser {
  /** Never throws, whatever the text. Costs one scan: declarations and bodies are parsed on first use. */
  parse(path: string, text: string): SourceFile;
}

export async function loadParser(wasm: GrammarWasm): Promise<Parser> {
  const grammar = await Grammar.load(wasm);
  return { parse: (path, text) => new ParsedFile(path, text, grammar) };
}
