import type { Grammar } from "./grammar";
import { MAX_NESTING } from "../limits";
import { matchBrackets, UNMATCHED } from "../scan/brackets";
import { spanOf, type Token } from "../scan/token";

import type { MacroDefinition, Notice } from "../sourceFile";
import type { Expression, Identifier, Node, Span, TemplateArgument } from "../tree";

/** A node before it has a span. The commonest nodes come with a blank one, which V8 then stores inside the object. */
export type Fields<T> = T extends unknown ? Omit<T, keyof Node> & Partial<Span> : never;

/** The tokens from `from` up to, but not including, `to`. */
export interface TokenRange {
  from: number;
  to: number;
}

export interface ParseContext {
  grammar: Grammar;
  place: "file" | "body";
  /** The file's own macros. */
  macros: ReadonlyMap<string, readonly MacroDefinition[]>;
}

const END: Token = {
  kind: "punctuator",
  text: "",
  start: 0,
  end: 0,
  isIdentifier: false,
  startsLine: false,
  indent: 0,
  fromMacro: false,
  use: undefined,
};

/** The parser's state: a position in a run of tokens, and the nodes and notices made from them so far. */
export class TokenStream {
  at = 0;
  /** The end of the range being parsed. Tokens from here on read as `END`. */
  end: number;
  depth = 0;
  /** The most that `depth` has been within the expression being read. */
  deepest = 0;
  elseIfDepth = 0;
  /** Whether a broken node was made, even one that backtracking has discarded since. */
  sawError = false;
  /** Every node made, so that an edit can shift them without a walk. */
  readonly spans: Span[] = [];
  readonly notices: Notice[] = [];
  /** Operands by their first token. Without this memo, backtracking over nested code takes exponential time. */
  readonly operands = new Map<number, { value: Expression; next: number }>();
  readonly templateArguments = new Map<number, TemplateArgument[]>();
  private readonly partners: Int32Array;

  constructor(
    readonly tokens: readonly Token[],
    readonly context: ParseContext,
  ) {
    this.end = tokens.length;
    this.partners = matchBrackets(tokens);
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  get rest(): TokenRange {
    return { from: this.at, to: this.end };
  }

  get token(): Token {
    return this.tokenAt(this.at);
  }

  get text(): string {
    return this.tokenAt(this.at).text;
  }

  tokenAt(index: number): Token {
    return index >= 0 && index < this.end ? this.tokens[index]! : END;
  }

  textAt(index: number): string {
    return this.tokenAt(index).text;
  }

  peek(ahead = 1): string {
    return this.tokenAt(this.at + ahead).text;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.at++;
    return true;
  }

  /** The index of the bracket that closes the one at `index`, if it is before `end`. */
  closing(index: number): number | undefined {
    const partner = index < this.end ? (this.partners[index] ?? UNMATCHED) : UNMATCHED;
    return partner > index && partner < this.end ? partner : undefined;
  }

  isUnclosed(index: number): boolean {
    return this.partners[index] === UNMATCHED;
  }

  /** The index after a token, or after the whole group that it opens. */
  after(index: number): number {
    return (this.closing(index) ?? index) + 1;
  }

  skip(): void {
    if (!this.done) this.at = this.after(this.at);
  }

  /** Passes a closed group that opens with this bracket, and returns what is inside. */
  group(bracket: "(" | "[" | "{"): TokenRange | undefined {
    const to = this.text === bracket ? this.closing(this.at) : undefined;
    if (to === undefined) return undefined;
    const from = this.at + 1;
    this.at = to + 1;
    return { from, to };
  }

  /** The first such token outside brackets. */
  find(text: string, { from, to }: TokenRange): number | undefined {
    for (let i = from; i < to; i = this.after(i)) if (this.textAt(i) === text) return i;
    return undefined;
  }

  /** Parses a range as if it were all there is, and leaves the position as it was. */
  within<T>({ from, to }: TokenRange, parse: (cursor: this) => T): T {
    const { at, end } = this;
    this.at = from;
    this.end = to;
    if (++this.depth > this.deepest) this.deepest = this.depth;
    const result = parse(this);
    this.depth--;
    this.at = at;
    this.end = end;
    return result;
  }

  /** Whether the nesting limit is reached, in which case the range is reported as left out. */
  isTooDeep(range = this.rest): boolean {
    if (this.depth < MAX_NESTING) return false;
    this.reportLimit(range, `Code nested more than ${MAX_NESTING} levels deep is not checked.`);
    return true;
  }

  reportLimit({ from, to }: TokenRange, message: string): void {
    const notice = this.node<Notice>(from, { kind: "limit", message }, to);
    // Code that is too deep hits the limit again on each way out of it.
    while (this.notices.length > 0 && this.notices.at(-1)!.start >= notice.start) this.notices.pop();
    const last = this.notices.at(-1);
    if (!last || last.end < notice.end) this.notices.push(notice);
  }

  reportError({ start, end }: Span, message = "This code did not parse, so it is not checked."): void {
    const notice: Notice = { kind: "parse-error", start, end, message };
    this.notices.push(notice);
    this.spans.push(notice);
  }

  /** Gives a node the span of the tokens from `from` up to `to`. Its first token says whether a macro wrote it. */
  node<T extends Node>(from: number, fields: Fields<T>, to = this.at, fromMacro = this.tokens[from]?.fromMacro): T {
    const node = fields as unknown as T;
    const first = this.tokens[Math.min(from, this.tokens.length - 1)] ?? END;
    const last = this.tokens[to - 1] ?? first;
    if (first.use || last.use) ({ start: node.start, end: node.end } = spanOf(first, last));
    else {
      node.start = first.start;
      node.end = Math.max(first.start, last.end);
    }
    if (fromMacro) node.fromMacro = true;
    this.spans.push(node);
    return node;
  }

  identifier(): Identifier | undefined {
    if (!this.token.isIdentifier) return undefined;
    const name = this.text;
    return this.node<Identifier>(this.at++, { name });
  }
}
