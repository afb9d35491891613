/** Works out whether a new text differs from the old only inside one function's body. */
import { braceExcess } from "./scan/brackets";
import { chooseBranches } from "./scan/conditionals";
import { tokenize } from "./scan/lexer";
import type { Token } from "./scan/token";
import type { Declaration, FunctionDeclaration, Span } from "./tree";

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

/** Whether the rest of the file reads the same around the old body and the new one. */
export function staysInBody(before: string, after: string, body: Span, change: Span): boolean {
  const old = blockOf(before, body);
  const fresh = blockOf(after, { start: body.start, end: body.end + after.length - before.length });
  if (!old || !fresh) return false;
  return old.start < change.start && old.start === fresh.start && old.directives === fresh.directives;
}

/** Where the last block of a body opens, if the body is balanced and ends just where it should. */
function blockOf(text: string, { start, end }: Span): { start: number; directives: string } | undefined {
  const written = tokenize(text, start, end);
  const last = written.at(-1);
  if (last?.text !== "}" || last.end !== end) return undefined;
  const directives = written.filter(({ kind }) => kind === "directive").map((token) => token.text);
  const count = (pattern: RegExp): number => directives.filter((directive) => pattern.test(directive)).length;
  if (count(/^#if/) !== count(/^#endif/)) return undefined;

  const tokens = chooseBranches(written, "file");
  const open = braceExcess(tokens) === 0 && tokens.at(-1) === last ? openingOfLast(tokens) : undefined;
  return open && { start: open.start, directives: directives.join("\n") };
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
