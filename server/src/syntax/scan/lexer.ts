import type { Span } from "../tree";
import type { Token, TokenKind } from "./token";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;
const TAB_WIDTH = 8;

const NUMBER = /(?:[eEpP][+-]|'\w|[\w.])+/y;
const CONTINUATION = /\\[ \t]*(?:\r\n?|\n)/y;
const CONTINUATIONS = new RegExp(CONTINUATION.source, "g");
const LINE_END = /[\r\n]/g;
const RAW_OPENING = /"([^\s()\\]{0,16})\(/y;
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const ANGLED_INCLUDE = /[ \t]*(?:include|include_next|import)[ \t]*<[^>\r\n]*>/y;

/** By first character, longest first. */
const PUNCTUATORS: string[][] = Array.from({ length: 128 }, () => []);
for (const text of "<=> <<= >>= ... ->* :: -> ++ -- << <= >= == != && || += -= *= /= %= &= |= ^= .* ##".split(" "))
  PUNCTUATORS[text.charCodeAt(0)]?.push(text);

const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) => +/[\w$]/.test(String.fromCharCode(code)));

export interface Outline {
  directives: Token[];
  comments: Span[];
}

export function tokenize(text: string, start = 0, end = text.length): Token[] {
  return new Lexer(text, start, end, "code").run().tokens;
}

/** In a macro's replacement `#` is an operator. */
export function tokenizeReplacement(text: string): Token[] {
  return new Lexer(text, 0, text.length, "replacement").run().tokens;
}

/** Finds directives and comments without making the other tokens. */
export function outline(text: string, start = 0, end = text.length): Outline {
  const { tokens, comments } = new Lexer(text, start, end, "outline").run();
  return { directives: tokens, comments };
}

/** Reads every token that starts before `end`. The last one, or a comment, may run past it. */
class Lexer {
  readonly tokens: Token[] = [];
  readonly comments: Span[] = [];
  private startsLine = true;
  private indent = 0;

  constructor(
    private readonly text: string,
    private readonly start: number,
    private readonly end: number,
    private readonly mode: "code" | "replacement" | "outline",
  ) {}

  run(): this {
    const { text, end } = this;
    let at = this.start;
    while (at < end) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) at = this.beginLine(at + 1);
      else if (isBlank(code)) at++;
      else if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1))))
        at = this.add("number", at, matchEnd(NUMBER, text, at));
      else if (isWordCharacter(code)) at = this.word(at);
      else if (code === QUOTE || code === APOSTROPHE) at = this.literal(at, at);
      else if (code === HASH && this.startsLine && this.mode !== "replacement") at = this.directive(at);
      else {
        const next = code === SLASH || code === BACKSLASH ? this.skipTrivia(at) : at;
        at = next > at ? next : this.punctuator(at, code);
      }
    }
    return this;
  }

  private beginLine(start: number): number {
    this.startsLine = true;
    this.indent = 0;
    for (let at = start; ; at++) {
      const code = this.text.charCodeAt(at);
      if (code === SPACE) this.indent++;
      else if (code === TAB) this.indent += TAB_WIDTH - (this.indent % TAB_WIDTH);
      else return at;
    }
  }

  private add(kind: TokenKind, start: number, end: number, spelling?: string): number {
    if (this.mode !== "outline" || kind === "directive") {
      const { startsLine, indent } = this;
      const text = spelling ?? this.text.slice(start, end);
      this.tokens.push({ kind, text, start, end, startsLine, indent, fromMacro: false, use: undefined });
    }
    this.startsLine = false;
    return end;
  }

  private word(start: number): number {
    const { text } = this;
    const end = wordEnd(text, start);
    const next = text.charCodeAt(end);
    if ((next === QUOTE || next === APOSTROPHE) && LITERAL_PREFIX.test(text.slice(start, end)))
      return this.literal(start, end);
    if (next !== BACKSLASH) return this.add("word", start, end);

    let joinedEnd = end;
    for (;;) {
      const resumed = matchEnd(CONTINUATION, text, joinedEnd);
      if (resumed === joinedEnd || !isWordCharacter(text.charCodeAt(resumed))) break;
      joinedEnd = wordEnd(text, resumed);
    }
    return this.add("word", start, joinedEnd, text.slice(start, joinedEnd).replace(CONTINUATIONS, ""));
  }

  private literal(start: number, quote: number): number {
    const { text } = this;
    const end = literalEnd(text, quote, quote > start && text[quote - 1] === "R");
    const hasSuffix = /^(?:_|sv?\b)/.test(text.slice(end, end + 3));
    return this.add(text.charCodeAt(quote) === QUOTE ? "string" : "char", start, hasSuffix ? wordEnd(text, end) : end);
  }

  private punctuator(start: number, code: number): number {
    for (const candidate of PUNCTUATORS[code] ?? [])
      if (this.text.startsWith(candidate, start))
        return this.add("punctuator", start, start + candidate.length, candidate);
    return this.add("punctuator", start, start + 1);
  }

  /** Passes one comment or line continuation, if one starts here. */
  private skipTrivia(start: number): number {
    const { text } = this;
    if (text.charCodeAt(start) === BACKSLASH) return matchEnd(CONTINUATION, text, start);
    const second = text.charCodeAt(start + 1);
    if (second !== SLASH && second !== STAR) return start;
    const end = second === SLASH ? logicalLineEnd(text, start) : endOf(text, "*/", start + 2);
    if (this.mode === "outline") this.comments.push({ start, end });
    return end;
  }

  private directive(start: number): number {
    const { text } = this;
    let spelling = "";
    let copied = start + 1;
    let at = matchEnd(ANGLED_INCLUDE, text, copied);
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) break;
      const next = code === SLASH || code === BACKSLASH ? this.skipTrivia(at) : at;
      if (next > at) {
        spelling += text.slice(copied, at) + (code === SLASH ? " " : "");
        copied = at = next;
      } else if (code === QUOTE || code === APOSTROPHE) at = literalEnd(text, at, text[at - 1] === "R");
      else at = isDigit(code) ? matchEnd(NUMBER, text, at) : at + 1;
    }
    return this.add("directive", start, at, "#" + (spelling + text.slice(copied, at)).trim());
  }
}

function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordCharacter(code: number): boolean {
  return code < 128 ? IS_WORD_CHARACTER[code] === 1 : code >= 128 && !isBlank(code);
}

function wordEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && isWordCharacter(text.charCodeAt(at))) at++;
  return at;
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function endOf(text: string, closing: string, from: number): number {
  const found = text.indexOf(closing, from);
  return found < 0 ? text.length : found + closing.length;
}

function logicalLineEnd(text: string, start: number): number {
  for (let at = start; ;) {
    LINE_END.lastIndex = at;
    if (!LINE_END.test(text)) return text.length;
    const end = LINE_END.lastIndex - 1;
    if (text.charCodeAt(end - 1) !== BACKSLASH) return end;
    at = matchEnd(CONTINUATION, text, end - 1);
  }
}

/** A literal that is never closed ends with its line. */
function literalEnd(text: string, quote: number, isRaw: boolean): number {
  if (isRaw) {
    RAW_OPENING.lastIndex = quote;
    const delimiter = RAW_OPENING.exec(text)?.[1];
    if (delimiter !== undefined) return endOf(text, `)${delimiter}"`, RAW_OPENING.lastIndex);
  }
  const closing = text.charCodeAt(quote);
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === closing) return at + 1;
    if (code === LINE_FEED || code === RETURN) return at;
    if (code === BACKSLASH) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
  }
  return text.length;
}
