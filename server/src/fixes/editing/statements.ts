/** Lays out new statements beside old ones, and adds braces where they are needed. */
import type { Span, Statement } from "../../syntax/tree";
import type { Edit } from "../fix";
import { ensure, refuse } from "../refusal";
import type { Code } from "../source/code";
import { hang, indentAt, lineEnd, lineStart, nextLineStart, onOneLine, startsLine } from "../source/lines";
import { isStatement } from "../source/nodes";
import { bodyText } from "../source/style";

export interface Addition {
  before: string[];
  after: string[];
  /** The body of a new `else`. */
  otherwise: string | undefined;
  braces?: true;
}

export function additionEdits(code: Code, additions: ReadonlyMap<Statement, Addition>): Edit[] {
  // Inner statements first: where two end at one offset, the inner one's text has to come first.
  const ordered = [...additions].sort(([a], [b]) => code.ancestors(b).length - code.ancestors(a).length);
  const layout = new StatementWriter(code, additions);
  return ordered.flatMap(([statement, addition]) => layout.editsFor(statement, addition));
}

/** A statement with the comment that ends its line, if it has that line to itself. */
export function withComment(code: Code, statement: Statement): Span {
  const { start, end } = statement;
  ensure(!statement.fromMacro);
  return { start, end: startsLine(code.source, start) ? pastComment(code, end) : end };
}

/** The end of the line if only a comment follows the offset there. */
function pastComment(code: Code, offset: number): number {
  const limit = lineEnd(code.source, offset);
  const runsOn = code.file.comments.some((comment) => comment.start < limit && comment.end > limit + 1);
  const hasComment = code.source.slice(offset, limit).trim() !== "";
  return hasComment && !runsOn && code.bare({ start: offset, end: limit }).trim() === "" ? limit : offset;
}

/** Removes the whole line too, if nothing else is on it. */
export function removalEdit(code: Code, statement: Statement, { start, end }: Span): Edit {
  const text = code.source;
  if (code.parent(statement)?.kind !== "block") return { start, end, text: code.isInHead(statement) ? ";" : "{}" };
  const rest = text.slice(end, lineEnd(text, end));
  if (rest.trim() === "" && startsLine(text, start)) {
    return { start: lineStart(text, start), end: nextLineStart(text, end), text: "" };
  }
  return { start, end: end + rest.length - rest.trimStart().length, text: "" };
}

class StatementWriter {
  private readonly text: string;

  constructor(
    private readonly code: Code,
    private readonly additions: ReadonlyMap<Statement, Addition>,
  ) {
    this.text = code.source;
  }

  editsFor(statement: Statement, { before, after, otherwise }: Addition): Edit[] {
    ensure(!this.code.isInHead(statement) && !this.code.parent(statement)?.fromMacro);
    const isChained = /^[\s}]*else\s+$/.test(this.text.slice(lineStart(this.text, statement.start), statement.start));
    const ownLine = startsLine(this.text, statement.start) || (isChained && !this.getsBraces(statement));
    const indent = indentAt(this.text, statement.start);
    const lay = (snippet: string): string => (ownLine ? hang(snippet, indent) : snippet.replace(/\s*\n\s*/g, " "));
    ensure(ownLine || ![...before, ...after, otherwise ?? ""].some((snippet) => snippet.includes("//")));

    const end = ownLine ? pastComment(this.code, statement.end) : statement.end;
    const edits = [
      ...before.map((snippet) => insertion(statement.start, lay(`${snippet}\n`))),
      ...(otherwise === undefined ? [] : [insertion(end, lay(this.elseText(statement, otherwise, end)))]),
      ...after.map((snippet) => insertion(end, lay(`\n${snippet}`))),
    ];
    if (!this.getsBraces(statement)) return edits;
    if (!ownLine) return [insertion(statement.start, "{ "), ...edits, insertion(end, " }")];
    return [this.openingBrace(statement), ...edits, ...this.closingBrace(statement, end)];
  }

  private getsBraces(statement: Statement): boolean {
    const addition = this.additions.get(statement);
    const parent = this.code.parent(statement);
    if (!addition || parent?.kind === "block" || parent?.kind === "preprocessorIf") return false;
    if (addition.braces || addition.before.length + addition.after.length > 0) return true;
    // A new `else` within an unbraced `if` would read as the outer one's.
    return parent?.kind === "if" && parent.then === statement;
  }

  private elseText(statement: Statement, body: string, at: number): string {
    ensure(statement.kind === "if" && !statement.else);
    const { style } = this.code;
    const { then } = statement;
    const braced = then.kind === "block" || this.getsBraces(then);
    ensure(braced || !endsInOpenIf(then));
    if (onOneLine(this.text, statement.start, statement.end) && !body.includes("//"))
      return braced ? `\nelse { ${body} }` : `\nelse ${body}`;
    const followsComment = then.kind === "block" && at > statement.end;
    return `${braced && !followsComment ? style.beforeElse : "\n"}else${bodyText(style, body, braced)}`;
  }

  private openingBrace(statement: Statement): Edit {
    const owner = this.ownerOf(statement);
    const headEnd = owner.start + this.code.bare({ start: owner.start, end: statement.start }).trimEnd().length;
    ensure(!/^[ \t]*#/m.test(this.code.bare({ start: lineStart(this.text, headEnd), end: statement.start })));
    const { beforeBrace } = this.code.style;
    if (beforeBrace !== "\n") return insertion(headEnd, `${beforeBrace}{`);
    return insertion(pastComment(this.code, headEnd), `\n${indentAt(this.text, owner.start)}{`);
  }

  private closingBrace(statement: Statement, at: number): Edit[] {
    const owner = this.ownerOf(statement);
    const brace = insertion(at, `\n${indentAt(this.text, owner.start)}}`);
    const gap = /^\s+(?=else\b)/.exec(this.text.slice(at, owner.end));
    const joinsElse = gap && owner.kind === "if" && this.code.style.beforeElse === " ";
    return joinsElse ? [{ ...brace, end: at + gap[0].length, text: `${brace.text} ` }] : [brace];
  }

  private ownerOf(statement: Statement): Statement {
    const owner = this.code.parent(statement);
    return owner && isStatement(owner) ? owner : refuse();
  }
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Whether an `else` written after it would be taken by an `if` inside it. */
function endsInOpenIf(statement: Statement): boolean {
  if (statement.kind === "if") return !statement.else || endsInOpenIf(statement.else);
  return "body" in statement && statement.kind !== "do" && endsInOpenIf(statement.body);
}
