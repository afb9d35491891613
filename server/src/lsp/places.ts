/** Between the protocol's URIs and ranges, and our paths and offsets. */
import { isAbsolute, resolve } from "node:path";
import { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Span } from "../syntax/tree";
import type { ReportedRange } from "../workspace/reports/report";

/** A buffer that has no file goes by its URI. */
export function pathOf(uri: string): string {
  return /^file:/i.test(uri) ? resolve(URI.parse(uri).fsPath) : uri;
}

export function uriOf(path: string): string {
  return isAbsolute(path) ? URI.file(path).toString() : path;
}

export function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function spanIn(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function rangeOfReported({ line, column, endLine, endColumn }: ReportedRange): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** For a link that VS Code follows. It decodes the arguments twice. */
export function commandUri(command: string, parameters: readonly unknown[]): string {
  const json = JSON.stringify(parameters).replaceAll("%", "\\u0025");
  return `command:${command}?${inLink(encodeURIComponent(json))}`;
}

/** A bracket or a space in a URI would end a Markdown link. */
export function inLink(uri: string): string {
  return uri.replaceAll("(", "%28").replaceAll(")", "%29").replaceAll(" ", "%20");
}
