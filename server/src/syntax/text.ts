import type { SourceFile } from "./sourceFile";
import type { Expression, Span } from "./tree";

export function textOf(file: SourceFile, span: Span): string {
  return file.text.slice(span.start, span.end);
}

export function within(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** `""`, also with a prefix such as `L` or a suffix such as `sv`. */
export function isEmptyString(node: Expression): boolean {
  return node.kind === "literal" && node.type === "string" && /^\w*""\w*$/.test(node.text);
}
