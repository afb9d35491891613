/** Works out whether a new text differs from the old only inside one function's body. */
import { balanceBraces, braceExcess, type Balanced } from "../scan/brackets";
import { chooseBranches } from "../scan/conditionals";
import { tokenize } from "../scan/lexer";
import type { Token } from "../scan/token";
import type { Declaration, FunctionDeclaration, Span } from "../tree";

const CHUNK = 1024;

/** The part of `before` that was replaced. */
export function changedSpan(before: string, after: string): Span {
  const most = Math.min(before.length, after.length);
  let start = 0;
  while (start + CHUNK <= most && before.slice(start, start + CHUNK) === after.slice(start, start + CHUNK))
    start += CHUNK;
  while (start < most && before.charCodeAt(start) === after.charCodeAt(start)) start++;

  const shift = after.length - before.length;
  const lowest = Math.max(start, start - shift);
  let end = before.length;
  while (end - CHUNK >= lowest && before.slice(end - CHUNK, end) === after.slice(end + shift - CHUNK, end + shift))
    end -= CHUNK;
  while (end > lowest && before.charCodeAt(end - 1) === after.charCodeAt(end + shift - 1)) end--;
  return { start, end };
}

export function functionAround(declarations: readonly Declaration[], change: Span): FunctionDeclaration | undefined {
  for (const declaration of declarations) {
    const span = declaration.kind === "function" ? declaration.body : declaration;
    if (!span || change.start <= span.start || change.end >= span.end) continue;
    if (declaration.kind === "function") return declaration;
    if ("members" in declaration) return functionAround(declaration.members, change);
  }
  return undefined;
}

/** The last block of a function's body. */
export interface BodyBlock {
  start: number;
  directives: string;
  /** The whole file's braces that have no partner, which all lie in this block. */
  unmatched: Token[];
}

/** Whether the rest of the file reads the same around the old block and the new one. */
export function staysInBlock(old: BodyBlock, fresh: BodyBlock, change: Span): boolean {
  return old.start < change.start && old.start === fresh.start && old.directives === fresh.directives;
}

/** The last block of a body. Nothing unless the body ends at `body.end`, with its braces balanced or repaired inside. */
export function blockOf(text: string, body: Span): BodyBlock | undefined {
  const written = tokenize(text, body.start, body.end);
  const last = written.at(-1);
  if (last?.text !== "}" || last.end !== body.end) return undefined;
  const directives = written.filter(({ kind }) => kind === "directive").map((token) => token.text);
  const count = (pattern: RegExp): number => directives.filter((directive) => pattern.test(directive)).length;
  if (count(/^#if/) !== count(/^#endif/)) return undefined;

  const chosen = chooseBranches(written, "file");
  const { tokens, unmatched } = braceExcess(chosen) === 0 ? { tokens: chosen, unmatched: [] } : mended(text, body);
  const open = braceExcess(tokens) === 0 && tokens.at(-1)?.start === last.start ? openingOfLast(tokens) : undefined;
  if (!open || unmatched.some(({ start }) => start <= open.start || start >= last.start)) return undefined;
  return { start: open.start, directives: directives.join("\n"), unmatched };
}

/** A half-typed body's tokens. Where its braces are mended depends on the indentation of the whole file. */
function mended(text: string, body: Span): Balanced {
  const { tokens, unmatched } = balanceBraces(chooseBranches(tokenize(text), "file"), "file");
  return { tokens: tokens.filter(({ start, end }) => body.start <= start && end <= body.end), unmatched };
}

function openingOfLast(tokens: readonly Token[]): Token | undefined {
  let depth = 0;
  return tokens.findLast(({ text }) => (depth += text === "}" ? 1 : text === "{" ? -1 : 0) === 0);
}

/** Moves every edge at or after an offset. */
export function shiftSpans(spans: readonly Span[], offset: number, shift: number): void {
  for (const span of spans) {
    if (span.start >= offset) span.start += shift;
    if (span.end >= offset) span.end += shift;
  }
}
