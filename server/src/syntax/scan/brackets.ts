import { copyOf, type Token } from "./token";
import { mayBeOutdented } from "./words";

export const UNMATCHED = -1;

/**
 * For each opening bracket the index of its closing one, or `UNMATCHED`. For any other token, its own index.
 * Braces win: a parenthesis that is left open ends at the `}` around it.
 */
export function matchBrackets(tokens: readonly Token[]): Int32Array {
  const partners = new Int32Array(tokens.length);
  const open: number[] = [];
  for (let i = 0; i < tokens.length; i++) {
    partners[i] = i;
    const { kind, text } = tokens[i]!;
    if (kind !== "punctuator") continue;
    if (text === "(" || text === "[" || text === "{") {
      partners[i] = UNMATCHED;
      open.push(i);
    } else if (text === ")" || text === "]" || text === "}") {
      const wanted = text === ")" ? "(" : text === "]" ? "[" : "{";
      while (open.length > 0 && yieldsTo(tokens[open.at(-1)!]!.text, wanted)) open.pop();
      if (open.length > 0 && tokens[open.at(-1)!]!.text === wanted) partners[open.pop()!] = i;
    }
  }
  return partners;
}

function yieldsTo(opening: string, wanted: string): boolean {
  return opening !== wanted && (wanted === "{" || opening === "[");
}

/** How many more `{` than `}` there are. */
export function braceExcess(tokens: readonly Token[]): number {
  let excess = 0;
  for (const { text } of tokens) excess += text === "{" ? 1 : text === "}" ? -1 : 0;
  return excess;
}

export interface Balanced {
  tokens: Token[];
  /** The braces that were left open, and those that were dropped. */
  unmatched: Token[];
}

interface OpenBrace {
  token: Token;
  /** The indentation of the brace's statement. Below zero where indentation says nothing, as in a namespace. */
  indent: number;
  lineIndent: number;
  /** How many parentheses were open around it. */
  parentheses: number;
}

/** Adds the missing `}` of half-typed code, or drops the spare ones, where the indentation says that they belong. */
export function balanceBraces(tokens: Token[], place: "file" | "body"): Balanced {
  let excess = braceExcess(tokens);
  const unmatched: Token[] = [];
  if (excess === 0) return { tokens, unmatched };

  const output: Token[] = [];
  const open: OpenBrace[] = [];
  const close = (): void => {
    const last = output.at(-1)!;
    output.push(
      Object.assign(copyOf(last), {
        kind: "punctuator",
        text: "}",
        start: last.end,
        isIdentifier: false,
        startsLine: false,
      }),
    );
    unmatched.push(open.pop()!.token);
    excess--;
  };
  let statementIndent = Infinity;
  let parentheses = 0;
  let isNamespace = false;
  tokens.forEach((token, i) => {
    const { text, indent } = token;
    const next = tokens[i + 1];
    if (token.startsLine && !mayBeOutdented(token, next))
      while (excess > 0 && open.length > 0 && indent + (text === "}" ? 1 : 0) <= open.at(-1)!.indent) close();

    if (token.kind !== "directive") statementIndent = Math.min(statementIndent, indent);
    if (text === "namespace" || (text === "extern" && tokens[i + 2]?.text === "{")) isNamespace = true;
    if (text === "{") {
      const isBody = place === "body" && open.length === 0;
      const lineIndent = isBody ? -1 : indent;
      open.push({ token, indent: isNamespace || isBody ? -1 : statementIndent, lineIndent, parentheses });
      parentheses = 0;
    } else if (text === "}") {
      if (excess < 0 && isSpare(token, open.at(-1))) {
        unmatched.push(token);
        excess++;
        return;
      }
      // The statement goes on after a lambda or an initializer list.
      const closed = open.pop();
      parentheses = closed?.parentheses ?? 0;
      if (closed && closed.indent >= 0) statementIndent = Math.min(statementIndent, closed.indent);
    } else if (text === "(") parentheses++;
    else if (text === ")" && parentheses > 0) parentheses--;
    output.push(token);

    const endsLine = parentheses === 0 && next?.startsLine === true && next.text !== "{" && next.text !== ",";
    if (text === "{" || (endsLine && (text === ";" || text === "}" || text === ":"))) statementIndent = Infinity;
    if (text === "{" || text === ";") isNamespace = false;
  });
  while (open.length > 0) close();
  return { tokens: output, unmatched };
}

function isSpare(closing: Token, top: OpenBrace | undefined): boolean {
  return !top || (closing.startsLine && closing.indent > Math.max(top.indent, top.lineIndent));
}
