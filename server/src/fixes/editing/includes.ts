/** Adds an `#include` where the author would have. */
import type { Include } from "../../syntax/sourceFile";
import type { Edit } from "../fix";
import type { Code } from "../source/code";
import { lineStart, nextLineStart } from "../source/lines";

/** Nothing if the function already sees the header by a direct include. The text uses `\n`. */
export function includeEdit(code: Code, header: string): Edit | undefined {
  const text = code.source;
  const isInForce = inForceAtFunction(code);
  const includes = code.file.includes.filter(({ start }) => start < code.root.start && isInForce(start));
  if (includes.some(({ path }) => path === header || path === "bits/stdc++.h")) return undefined;

  const line = `#include <${header}>\n`;
  const at = (offset: number, added: string): Edit => ({ start: offset, end: offset, text: added });
  const standard = includes.filter(isStandardHeader);
  const earlier = standard.findLast(({ path }) => path < header);
  if (earlier) return at(nextLineStart(text, earlier.start), line);
  if (standard[0]) return at(lineStart(text, standard[0].start), line);

  // An include after the first declaration may stand in a namespace or under `extern "C"`.
  const firstCode = /^[ \t]*[^#\s]/m.exec(code.traits.bare.replace(/\\\r?\n/g, (found) => " ".repeat(found.length)));
  const top = firstCode?.index ?? 0;
  const leading = includes.filter(({ start }) => start < top);
  // The first quoted include may be a precompiled header, which has to stay first.
  const anchor = leading.findLast(({ angled }) => angled) ?? leading[0];
  if (anchor) return at(nextLineStart(text, anchor.start), anchor.angled ? line : `\n${line}`);

  const guard = /^\s*(?:#\s*pragma\s+once|#\s*ifndef\s+(\w+)\s+#\s*define\s+\1\b)/.exec(code.traits.bare);
  if (guard && isInForce(guard[0].length)) return at(nextLineStart(text, guard[0].length), `\n${line}`);
  return at(afterBanner(code), `${line}\n`);
}

function isStandardHeader({ angled, path }: Include): boolean {
  return angled && /^[a-z_]+$/.test(path);
}

/** Past the comments at the top that a blank line sets apart, such as a licence. */
function afterBanner({ file, source, traits }: Code): number {
  const comments = source.slice(0, Math.max(0, traits.bare.search(/\S/)));
  const gaps = [...comments.matchAll(/\n[ \t\r]*\n/g)].map((gap) => gap.index + gap[0].length);
  const outside = gaps.findLast((gap) => !file.comments.some(({ start, end }) => start < gap && gap < end));
  return outside ?? (source.startsWith("\uFEFF") ? 1 : 0);
}

/** Tells whether an offset lies in no `#if` branch but those that also hold the function. */
function inForceAtFunction(code: Code): (offset: number) => boolean {
  const open: number[] = [];
  const closed: [start: number, end: number][] = [];
  for (const found of code.bare({ start: 0, end: code.root.start }).matchAll(/^[ \t]*#[ \t]*(if|el|endif)/gm)) {
    if (found[1] !== "if") closed.push([open.pop() ?? 0, found.index]);
    if (found[1] !== "endif") open.push(found.index);
  }
  return (offset) => !closed.some(([start, end]) => start <= offset && offset < end);
}
