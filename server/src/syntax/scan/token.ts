import type { Span } from "../tree";

export type TokenKind = "word" | "number" | "string" | "char" | "punctuator" | "directive";

/** One place where a macro's argument was put into its replacement. */
export interface ArgumentUse {
  id: number;
  invocation: Span;
  /** The use that the token had already passed through. */
  inner: ArgumentUse | undefined;
}

/** `>>` is two tokens. A directive is one token, whose text is its line without comments or space after the `#`. */
export interface Token extends Span {
  kind: TokenKind;
  text: string;
  /** A word that is no keyword. */
  isIdentifier: boolean;
  startsLine: boolean;
  /** The indentation of the token's line, in columns. */
  indent: number;
  /** From a macro's replacement. Its span is then the invocation. */
  fromMacro: boolean;
  use: ArgumentUse | undefined;
}

/** Spells out every field, so that all tokens share one hidden class. */
export function copyOf(token: Token): Token {
  const { kind, text, start, end, isIdentifier, startsLine, indent, fromMacro, use } = token;
  return { kind, text, start, end, isIdentifier, startsLine, indent, fromMacro, use };
}

/** The text that a run of tokens stands for: its own within one macro argument, else the invocations that it touches. */
export function spanOf(first: Token, last: Token): Span {
  let from = first.use;
  let to = last.use;
  while (from && to && from.id === to.id) {
    from = from.inner;
    to = to.inner;
  }
  const start = (from?.invocation ?? first).start;
  return { start, end: Math.max(start, (to?.invocation ?? last).end) };
}

/** The tokens as source text, with a space wherever they had one. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, i) => (i > 0 && tokens[i - 1]?.end !== token.start ? " " : "") + token.text).join("");
}
