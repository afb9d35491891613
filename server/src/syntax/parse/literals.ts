import type { Token } from "../scan/token";
import { looksLikeMacro } from "../scan/words";
import type { Literal } from "../tree";
import type { TokenStream } from "./tokenStream";

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)[ulz]*$/i;
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** Consumes nothing if there is no literal. Adjacent strings are one, with any macros between them. */
export function parseLiteral(c: TokenStream): Literal | undefined {
  const from = c.at;
  const { token } = c;
  let { text } = token;
  const isAfterMacro = c.tokenAt(from + 1).kind === "string" && token.kind === "word" && looksLikeMacro(text);
  const type = isAfterMacro ? "string" : typeOf(token);
  if (!type) return undefined;
  c.at++;
  while (type === "string" && continuesString(c)) text += ` ${c.tokens[c.at++]!.text}`;
  return c.node<Literal>(from, { kind: "literal", type, value: valueOf(type, text), text, start: 0, end: 0 });
}

function continuesString(c: TokenStream): boolean {
  const { kind, text } = c.token;
  if (kind === "string") return true;
  return kind === "word" && (looksLikeMacro(text) || /^(PRI|SCN)/.test(text) || c.tokenAt(c.at + 1).kind === "string");
}

function typeOf({ kind, text }: Token): Literal["type"] | undefined {
  if (kind === "string" || kind === "char") return kind;
  if (kind === "number") return text.length === 1 || INTEGER.test(text.replaceAll("'", "")) ? "integer" : "float";
  if (text === "true" || text === "false") return "bool";
  return text === "nullptr" || text === "NULL" ? "null" : undefined;
}

function valueOf(type: Literal["type"], text: string): number | undefined {
  if (type === "bool") return text === "true" ? 1 : 0;
  if (type === "char") return characterValue(text);
  if (type !== "integer") return undefined;
  if (text.length === 1) return Number(text);
  const digits = INTEGER.exec(text.replaceAll("'", ""))?.[1] ?? "";
  const value = Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return Number.isSafeInteger(value) ? value : undefined;
}

function characterValue(text: string): number | undefined {
  const [, plain, octal, hex, escaped] = /^'(?:([^\\])|\\([0-7]{1,3})|\\x([\da-f]{1,2})|\\(.))'$/i.exec(text) ?? [];
  const value = octal
    ? parseInt(octal, 8)
    : hex
      ? parseInt(hex, 16)
      : (ESCAPES[escaped ?? ""] ?? (plain ?? escaped)?.charCodeAt(0));
  // Past ASCII the value depends on the encoding and on whether `char` is signed.
  return value !== undefined && value < 128 ? value : undefined;
}
