/** Character classes, and where words, literals and lines end. */
export const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const APOSTROPHE = 39;
export const STAR = 42;
export const DOT = 46;
export const SLASH = 47;
export const BACKSLASH = 92;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;
export const NUMBER = /(?:[eEpP][+-]|'\w|[\w.])+/y;
export const CONTINUATION = /\\[ \t]*(?:\r\n?|\n)/y;
const LINE_END = /[\r\n]/g;
const RAW_OPENING = /"([^\s()\\]{0,16})\(/y;
export const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) => +/[\w$]/.test(String.fromCharCode(code)));

export function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === RETURN;
}

/** `commentEnd` is the end of a comment that is itself first on its line. */
export function isFirstOnLine(text: string, offset: number, commentEnd: number): boolean {
  for (let at = offset; at > 0 && at !== commentEnd; at--) {
    const code = text.charCodeAt(at - 1);
    if (isLineEnd(code)) return !isContinued(text, at);
    if (!isBlank(code)) return false;
  }
  return true;
}

/** Whether the line before the one that starts here ends in a backslash. */
function isContinued(text: string, lineStart: number): boolean {
  let at = lineStart - (text.startsWith("\r\n", lineStart - 2) ? 3 : 2);
  while (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB) at--;
  return text.charCodeAt(at) === BACKSLASH;
}

/** For a quote found by skimming: the characters before it tell whether it is a digit separator or opens a raw string. */
export function endOfQuoted(text: string, quote: number): number {
  let start = quote;
  while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
  if (start === quote) return literalEnd(text, quote, false);
  if (isDigit(text.charCodeAt(start))) {
    const end = matchEnd(NUMBER, text, start);
    if (end > quote) return end;
  }
  return literalEnd(text, quote, text[quote - 1] === "R" && LITERAL_PREFIX.test(text.slice(start, quote)));
}

export function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordCharacter(code: number): boolean {
  return code < 128 ? IS_WORD_CHARACTER[code] === 1 : code >= 128 && !isBlank(code);
}

export function wordEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && isWordCharacter(text.charCodeAt(at))) at++;
  return at;
}

export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

export function endOf(text: string, closing: string, from: number): number {
  const found = text.indexOf(closing, from);
  return found < 0 ? text.length : found + closing.length;
}

export function logicalLineEnd(text: string, start: number): number {
  for (let at = start; ;) {
    LINE_END.lastIndex = at;
    if (!LINE_END.test(text)) return text.length;
    const end = LINE_END.lastIndex - 1;
    if (text.charCodeAt(end - 1) !== BACKSLASH) return end;
    at = matchEnd(CONTINUATION, text, end - 1);
  }
}

/** A literal that is never closed ends with its line. */
export function literalEnd(text: string, quote: number, isRaw: boolean): number {
  if (isRaw) {
    RAW_OPENING.lastIndex = quote;
    const delimiter = RAW_OPENING.exec(text)?.[1];
    if (delimiter !== undefined) return endOf(text, `)${delimiter}"`, RAW_OPENING.lastIndex);
  }
  const closing = text.charCodeAt(quote);
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === closing) return at + 1;
    if (isLineEnd(code)) return at;
    if (code === BACKSLASH) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
  }
  return text.length;
}
