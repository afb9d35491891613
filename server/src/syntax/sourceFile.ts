import type { Declaration, FunctionBody, FunctionDeclaration, Span } from "./tree";

export interface Include extends Span {
  path: string;
  angled: boolean;
}

export interface MacroDefinition {
  name: string;
  /** Missing for an object-like macro. A variadic one ends in `...`. */
  parameters: string[] | undefined;
  replacement: string;
}

/** The macro to expand for a name, or nothing to leave the name as it is written. */
export type MacroLookup = (name: string) => MacroDefinition | undefined;

/** Both count from 1. The column counts UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** A place where part of a file was left out, and why, in words for the user. */
export interface Notice extends Span {
  kind: "limit" | "parse-error" | "internal-error";
  message: string;
}

export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** Every branch of `#if` counts, bar `#if 0`. */
  readonly includes: readonly Include[];
  /** Every definition of each name, in order. */
  readonly macros: ReadonlyMap<string, readonly MacroDefinition[]>;
  readonly comments: readonly Span[];
  readonly declarations: readonly Declaration[];
  /** Grows as bodies are parsed. */
  readonly notices: readonly Notice[];
  /** The length of the bodies that are parsed, which take most of a file's memory. */
  readonly parsedBodyLength: number;
  /** Parses a body on first use. It stays the same object until its own text, or a macro that it used, changes. */
  bodyOf(declaration: FunctionDeclaration, macros: MacroLookup): FunctionBody;
  /**
   * Takes the new text in place if the change lies within one function's body: every other node is kept and shifted.
   * Otherwise changes nothing and returns false, and the caller parses a new file.
   */
  tryUpdate(text: string): boolean;
  /** Parses some other text, such as a macro's replacement. The spans are in that text. */
  declarationsIn(text: string): readonly Declaration[];
  positionAt(offset: number): Position;
  offsetAt(position: Position): number;
}

export interface Location {
  file: SourceFile;
  span: Span;
}
