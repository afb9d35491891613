import { isExpression, nodesIn } from "../../rules/shared/nodes";
import type { Expression, Node, Span, Statement } from "../../syntax/tree";
import { sortEdits } from "../applyEdits";
import type { Edit, Fix } from "../fix";
import { ensure } from "../refusal";
import type { Code } from "../source/code";
import { hang, indentAt, lineStart, startsLine, unhang } from "../source/lines";
import { holds } from "../source/nodes";
import { stdName } from "../source/names";
import { BINDS, bindingNeededAt, withParentheses } from "../source/precedence";
import { includeEdit } from "./includes";
import { type Addition, additionEdits, removalEdit, withComment } from "./statements";

const HEADER_OF = {
  advance: "iterator",
  back_inserter: "iterator",
  distance: "iterator",
  find: "algorithm",
  make_reverse_iterator: "iterator",
  next: "iterator",
  prev: "iterator",
  remove_if: "algorithm",
  /** Every container's own header declares these names. */
  erase_if: undefined,
  size_t: undefined,
} as const;

/** Collects the edits of one fix. It refuses any that would touch a macro's text, a directive or another edit. */
export class Patch {
  private readonly edits: Edit[] = [];
  private readonly additions = new Map<Statement, Addition>();
  private readonly headers = new Set<string>();

  constructor(private readonly code: Code) {}

  /** How to write a name of the standard library here. Its header is added if it is missing. */
  std(name: keyof typeof HEADER_OF): string {
    const header = HEADER_OF[name];
    if (header) this.headers.add(header);
    return stdName(this.code, name);
  }

  replace(node: Node, snippet: string): this {
    ensure(!node.fromMacro);
    this.edits.push({
      start: node.start,
      end: node.end,
      text: hang(snippet, indentAt(this.code.source, node.start)),
    });
    return this;
  }

  insert(offset: number, snippet: string): this {
    return this.replace({ start: offset, end: offset }, snippet);
  }

  /** Adds the parentheses that the new expression needs, and drops those that only the old one did. */
  replaceExpression(node: Expression, snippet: string, binding: number = BINDS.postfix): this {
    ensure(!node.fromMacro);
    const grouped = withParentheses(this.code, node);
    const wasGrouped = grouped.start < node.start;
    if (binding < bindingNeededAt(this.code, node)) return this.replace(node, wasGrouped ? snippet : `(${snippet})`);
    const span = binding === BINDS.postfix ? grouped : node;
    // `return*it` has no space to keep the new word apart.
    const joins = /\w/.test(this.code.source.charAt(span.start - 1)) && /^\w/.test(snippet);
    return this.replace(span, joins ? ` ${snippet}` : snippet);
  }

  /** In place of a statement and the comment on its line. Braces keep the new `if` from taking another's `else`. */
  replaceWithIf(statement: Statement, snippet: string): this {
    if (this.code.parent(statement)?.kind !== "block") this.additionTo(statement).braces = true;
    return this.replace(withComment(this.code, statement), snippet);
  }

  /** This and the next two methods add braces where the statement is an unbraced body. */
  before(statement: Statement, snippet: string): this {
    this.additionTo(statement).before.push(snippet);
    return this;
  }

  after(statement: Statement, snippet: string): this {
    this.additionTo(statement).after.push(snippet);
    return this;
  }

  /** Gives an `if` an `else`. */
  otherwise(statement: Statement, snippet: string): this {
    this.additionTo(statement).otherwise = snippet;
    return this;
  }

  /** At the end of a body, inside its braces. */
  append(body: Statement, snippet: string): this {
    if (body.kind !== "block") return this.after(body, snippet);
    const last = body.statements.at(-1);
    return last ? this.after(last, snippet) : this.insert(body.end - 1, ` ${snippet} `);
  }

  /** `span` may take in a comment that has been written elsewhere. */
  remove(statement: Statement, span: Span = statement): this {
    ensure(!statement.fromMacro);
    this.edits.push(removalEdit(this.code, statement, span));
    return this;
  }

  safe(title: string): Fix {
    return this.finish(title, true);
  }

  unsafe(title: string): Fix {
    return this.finish(title, false);
  }

  finish(title: string, safe: boolean): Fix {
    const { code } = this;
    const inBody = [...this.edits, ...additionEdits(code, this.additions)];
    this.ensureEditable(inBody);
    const includes = [...this.headers].sort().flatMap((header) => includeEdit(code, header) ?? []);
    const edits = joined(sortEdits([...includes, ...this.rescuedComments(inBody), ...inBody]));
    ensure(edits.length > 0);
    return {
      title: title.replace(/\s+/g, " "),
      safe,
      edits: edits.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, code.traits.lineEnd) })),
    };
  }

  private additionTo(statement: Statement): Addition {
    const addition = this.additions.get(statement) ?? { before: [], after: [], otherwise: undefined };
    this.additions.set(statement, addition);
    return addition;
  }

  private ensureEditable(edits: readonly Edit[]): void {
    const { code } = this;
    // The arguments of a macro may be used twice, or turned into a string.
    const invocations = nodesIn(code.root).filter(
      (node) => node.kind === "broken" || (node.fromMacro && (isExpression(node) || node.kind !== "rangeFor")),
    );
    for (const edit of edits) {
      ensure(!/^[ \t]*#/m.test(code.bare(edit)));
      ensure(!invocations.some((node) => overlaps(node, edit) && !holds(edit, node)));
    }
  }

  /** A comment in replaced text that the new text does not repeat goes on a line of its own, above. */
  private rescuedComments(edits: readonly Edit[]): Edit[] {
    const text = this.code.source;
    const { comments } = this.code.file;
    const squeeze = (words: string): string => words.replace(/\s+/g, "");
    let written = squeeze(edits.map((edit) => edit.text).join(""));
    return comments.flatMap((comment) => {
      const edit = edits.find((each) => overlaps(each, comment));
      if (!edit) return [];
      ensure(holds(edit, comment));
      const words = text.slice(comment.start, comment.end).trimEnd();
      if (written.includes(squeeze(words))) {
        written = written.replace(squeeze(words), "");
        return [];
      }
      const start = lineStart(text, edit.start);
      const indent = indentAt(text, start);
      ensure(startsLine(text, start + indent.length) && !/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start)));
      ensure(!comments.some((other) => other.start < start && start < other.end));
      const moved = hang(unhang(words, indentAt(text, comment.start)), indent);
      return [{ start, end: start, text: `${indent}${moved}\n` }];
    });
  }
}

/** An insertion overlaps a replacement only if it lies strictly inside it. */
function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Editors differ on the order of edits that touch, so those become one. */
function joined(sorted: readonly Edit[]): Edit[] {
  const edits: Edit[] = [];
  for (const edit of sorted) {
    const last = edits.at(-1);
    ensure(!last || last.end <= edit.start);
    if (last?.end === edit.start) edits[edits.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
    else edits.push(edit);
  }
  return edits;
}
