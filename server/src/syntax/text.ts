import type { SourceFile } from "./sourceFile";
import type { Span } from "./tree";

export function textOf(file: SourceFile, span: Span): string {
  return file.text.slice(span.start, span.end);
}
