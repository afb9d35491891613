import type { ExpressionGrammar } from "./grammar";
import { ParsedFile } from "./parsedFile";
import type { Parser } from "./parser";

/**
 * A parser that never loads tree-sitter, which would cost a small file a tenth of its check. Few files need that.
 * Once one has, `missedGrammar` is set, and nothing that this parser has made is to be trusted.
 */
export function plainParser(): Parser {
  const parser: Parser = { missedGrammar: false, parse: (path, text) => new ParsedFile(path, text, grammar) };
  const grammar: ExpressionGrammar = {
    readsEverything: false,
    parseExpression() {
      parser.missedGrammar = true;
      return "error";
    },
  };
  return parser;
}
