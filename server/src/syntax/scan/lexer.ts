import { MAX_KEPT_TABLE_TOKENS } from "../limits";
import type { Span } from "../tree";
import { BodyFinder } from "./bodyFinder";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACE,
  CONTINUATION,
  DOT,
  endOf,
  endOfQuoted,
  HASH,
  isBlank,
  isDigit,
  isFirstOnLine,
  isLineEnd,
  isWordCharacter,
  LITERAL_PREFIX,
  literalEnd,
  logicalLineEnd,
  matchEnd,
  NUMBER,
  OPEN_BRACE,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
  TAB,
  wordEnd,
} from "./characters";
import type { Token, TokenKind } from "./token";
import { wordAt } from "./vocabulary";
import { wordSet } from "./words";

const TAB_WIDTH = 8;

const CONTINUATIONS = new RegExp(CONTINUATION.source, "g");
const NOT_PLAIN_DATA = wordSet("( [ ; -> ++ --");
const OUTLINE_MARKS = /["'#/]/g;
const BLOCK_MARKS = /["'#/{}]/g;
const ANGLED_INCLUDE = /[ \t]*(?:include|include_next|import)[ \t]*<[^>\r\n]*>/y;

/** By first character, longest first. */
const PUNCTUATORS: string[][] = Array.from({ length: 128 }, () => []);
for (const text of "<=> <<= >>= ... ->* :: -> ++ -- << <= >= == != && || += -= *= /= %= &= |= ^= .* ##".split(" "))
  PUNCTUATORS[text.charCodeAt(0)]?.push(text);

export interface Outline {
  directives: Token[];
  comments: Span[];
}

export function tokenize(text: string, start = 0, end = text.length): Token[] {
  return new Lexer(text, start, end, "code").run().tokens;
}

/** Leaves the inside of most function bodies out. One that holds a directive is kept, as `#if` may hide a brace. */
export function tokenizeOutsideBodies(text: string): Token[] {
  return new Lexer(text, 0, text.length, "code").run(new BodyFinder()).tokens;
}

/** In a macro's replacement `#` is an operator. */
export function tokenizeReplacement(text: string): Token[] {
  return new Lexer(text, 0, text.length, "replacement").run().tokens;
}

/** Whether some token passes the test, which sees them in order. No token is kept. */
export function someToken(text: string, test: (token: Token) => boolean, start = 0, end = text.length): boolean {
  return new Lexer(text, start, end, "code", test).run().isStopped;
}

/** Finds directives and comments without making the other tokens. */
export function outline(text: string, start = 0, end = text.length): Outline {
  const lexer = new Lexer(text, start, end, "outline");
  lexer.skim(start);
  return { directives: lexer.tokens, comments: lexer.comments };
}

/** Reads every token that starts before `end`. The last one, or a comment, may run past it. */
class Lexer {
  readonly tokens: Token[] = [];
  readonly comments: Span[] = [];
  isStopped = false;
  private startsLine = true;
  private indent = 0;
  /** A block that could not be skipped is not skimmed again for each block in it. */
  private bodySkimmedTo = 0;
  private tableSkimmedTo = 0;

  constructor(
    private readonly text: string,
    private readonly start: number,
    private readonly end: number,
    private readonly mode: "code" | "replacement" | "outline",
    /** Takes each token in place of `tokens`, and returns true to stop. */
    private readonly visit?: (token: Token) => boolean,
  ) {}

  run(bodies?: BodyFinder): this {
    const { text, end } = this;
    let at = this.start;
    while (at < end && !this.isStopped) {
      const code = text.charCodeAt(at);
      if (isLineEnd(code)) at = this.beginLine(at + 1);
      else if (isBlank(code)) at++;
      else if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1))))
        at = this.add("number", at, matchEnd(NUMBER, text, at));
      else if (isWordCharacter(code)) at = this.word(at);
      else if (code === QUOTE || code === APOSTROPHE) at = this.literal(at, at);
      else if (code === HASH && this.startsLine && this.mode !== "replacement") at = this.directive(at);
      else {
        const next = code === SLASH || code === BACKSLASH ? this.skipTrivia(at) : at;
        if (next > at) {
          at = next;
          continue;
        }
        at = this.punctuator(at, code);
        if (code !== OPEN_BRACE) continue;
        at = bodies?.opensBody(this.tokens) ? this.skipBody(at) : this.skipTable(at, bodies !== undefined);
      }
    }
    return this;
  }

  /**
   * Jumps from one comment, literal or directive to the next. An outline goes on to the end. Otherwise it stops at a
   * directive, or at the `}` that closes the block that it starts in.
   */
  skim(start: number): number {
    const { text, end } = this;
    const isOutline = this.mode === "outline";
    const marks = isOutline ? OUTLINE_MARKS : BLOCK_MARKS;
    let depth = 0;
    let leadingCommentEnd = -1;
    for (let at = start; ;) {
      marks.lastIndex = at;
      if (!marks.test(text) || marks.lastIndex > end) return end;
      const mark = marks.lastIndex - 1;
      const code = text.charCodeAt(mark);
      at = mark + 1;
      if (code === OPEN_BRACE) depth++;
      else if (code === CLOSE_BRACE) {
        if (--depth < 0) return mark;
      } else if (code === SLASH) {
        at = Math.max(at, this.skipTrivia(mark));
        if (at > mark + 1 && isFirstOnLine(text, mark, leadingCommentEnd)) leadingCommentEnd = at;
      } else if (code !== HASH) at = endOfQuoted(text, mark);
      else if (isFirstOnLine(text, mark, leadingCommentEnd)) {
        if (!isOutline) return mark;
        at = this.directive(mark);
      }
    }
  }

  private skipBody(start: number): number {
    if (start < this.bodySkimmedTo) return start;
    const end = (this.bodySkimmedTo = this.skim(start));
    return this.text.charCodeAt(end) === CLOSE_BRACE ? this.skipTo(start, end) : start;
  }

  /** Puts `...` for the inside of a huge initializer. In a body it must be plain data, or an effect could be lost. */
  private skipTable(start: number, isOutsideBodies: boolean): number {
    const before = this.tokens.at(-2)?.text;
    if ((before !== "=" && before !== "]") || start < this.tableSkimmedTo) return start;
    const end = (this.tableSkimmedTo = this.skim(start));
    // No token is shorter than a character, so most lists need no counting.
    if (end - start <= MAX_KEPT_TABLE_TOKENS || this.text.charCodeAt(end) !== CLOSE_BRACE) return start;
    let count = 0;
    if (!someToken(this.text, () => ++count > MAX_KEPT_TABLE_TOKENS, start, end)) return start;
    const mustBePlain = !isOutsideBodies || before !== "=";
    if (mustBePlain && someToken(this.text, ({ text }) => NOT_PLAIN_DATA.has(text), start, end)) return start;
    this.add("punctuator", start, end, "...");
    return this.skipTo(start, end);
  }

  /** Goes on from `to`, knowing the indentation of its line. */
  private skipTo(from: number, to: number): number {
    let lineStart = to;
    while (lineStart > from && !isLineEnd(this.text.charCodeAt(lineStart - 1))) lineStart--;
    if (lineStart > from) this.startsLine = this.beginLine(lineStart) === to;
    return to;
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

  private add(kind: TokenKind, start: number, end: number, spelling?: string, isIdentifier = false): number {
    const { startsLine, indent } = this;
    const text = spelling ?? this.text.slice(start, end);
    const token = { kind, text, start, end, isIdentifier, startsLine, indent, fromMacro: false, use: undefined };
    if (this.visit) this.isStopped = this.visit(token);
    else this.tokens.push(token);
    this.startsLine = false;
    return end;
  }

  private word(start: number): number {
    const { text } = this;
    const word = wordAt(text, start);
    const end = start + word.text.length;
    const next = text.charCodeAt(end);
    if ((next === QUOTE || next === APOSTROPHE) && LITERAL_PREFIX.test(word.text)) return this.literal(start, end);
    if (next !== BACKSLASH) return this.add("word", start, end, word.text, word.isIdentifier);

    let joinedEnd = end;
    for (;;) {
      const resumed = matchEnd(CONTINUATION, text, joinedEnd);
      if (resumed === joinedEnd || !isWordCharacter(text.charCodeAt(resumed))) break;
      joinedEnd = wordEnd(text, resumed);
    }
    const joined = wordAt(text.slice(start, joinedEnd).replace(CONTINUATIONS, ""), 0);
    return this.add("word", start, joinedEnd, joined.text, joined.isIdentifier);
  }

  private literal(start: number, quote: number): number {
    const { text } = this;
    const end = literalEnd(text, quote, quote > start && text[quote - 1] === "R");
    const hasSuffix = /^(?:_|sv?\b)/.test(text.slice(end, end + 3));
    return this.add(text.charCodeAt(quote) === QUOTE ? "string" : "char", start, hasSuffix ? wordEnd(text, end) : end);
  }

  private punctuator(start: number, code: number): number {
    const candidates = PUNCTUATORS[code] ?? [];
    const second = this.text.charCodeAt(start + 1);
    for (let i = 0; i < candidates.length; i++) {
      const candidate = candidates[i]!;
      if (candidate.charCodeAt(1) === second && this.text.startsWith(candidate, start))
        return this.add("punctuator", start, start + candidate.length, candidate);
    }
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
      if (isLineEnd(code)) break;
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
