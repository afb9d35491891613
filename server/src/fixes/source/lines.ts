/** Lines of a text. Snippets of new code use `\n`, and are indented relative to their first line. */

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Before the line's `\r\n` or `\n`. */
export function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf("\n", offset);
  if (newline < 0) return text.length;
  return newline > offset && text[newline - 1] === "\r" ? newline - 1 : newline;
}

export function nextLineStart(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1 || text.length;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), lineEnd(text, offset)))?.[0] ?? "";
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === "";
}

export function onOneLine(text: string, start: number, end: number): boolean {
  return lineEnd(text, start) >= end;
}

/** Indents every line but the first. Empty lines stay empty. */
export function hang(snippet: string, indent: string): string {
  return snippet.replace(/\n(?!\n)/g, `\n${indent}`);
}

export function unhang(text: string, indent: string): string {
  return text.replaceAll("\r\n", "\n").replaceAll(`\n${indent}`, "\n");
}
