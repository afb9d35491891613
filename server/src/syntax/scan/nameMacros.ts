import { MAX_MACRO_DEPTH } from "../limits";
import type { MacroDefinition } from "../sourceFile";
import { tokenizeReplacement } from "./lexer";
import type { Token } from "./token";
import { BUILTIN_TYPES } from "./words";

type Macros = ReadonlyMap<string, readonly MacroDefinition[]>;

/**
 * Replaces each macro that stands for one name or built-in type, so that after `#define ITEMS items` the declaration
 * `int ITEMS;` declares what the bodies, which are expanded, refer to. Declarations are parsed without their includes,
 * so only the file's own macros count.
 */
export function withNameMacrosReplaced(tokens: Token[], macros: Macros): Token[] {
  if (macros.size === 0) return tokens;
  const words = new Map<string, Token | undefined>();
  return tokens.map((token) => {
    if (!token.isIdentifier || !macros.has(token.text)) return token;
    if (!words.has(token.text)) words.set(token.text, finalWord(token.text, macros));
    const word = words.get(token.text);
    return word ? { ...token, text: word.text, isIdentifier: word.isIdentifier, fromMacro: true } : token;
  });
}

/** Follows `#define A B` and `#define B c` to `c`. Nothing where that ends in any other kind of macro. */
function finalWord(name: string, macros: Macros): Token | undefined {
  const chain = new Set([name]);
  let word: Token | undefined;
  for (const link of chain) {
    if (chain.size > MAX_MACRO_DEPTH) return undefined;
    const [macro, rival] = macros.get(link) ?? [];
    if (!macro) break;
    const [only, more] = tokenizeReplacement(macro.replacement);
    if (rival || macro.parameters || more || !only || !(only.isIdentifier || BUILTIN_TYPES.has(only.text)))
      return undefined;
    word = only;
    chain.add(only.text);
  }
  return word;
}
