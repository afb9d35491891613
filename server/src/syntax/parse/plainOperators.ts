/**
 * Builds an expression that has only everyday operators, straight from its pieces. That is nearly every expression,
 * and takes a fraction of the grammar's time. Casts, braces, `?:` and all that is broken are left to the grammar.
 */
import { OPERATOR_WORDS } from "../scan/words";
import type { Assignment, Binary, Expression, Unary, Update } from "../tree";
import { NAMED_CASTS } from "./conversion";
import type { Cursor } from "./cursor";
import type { Piece } from "./masking";

const ASSIGNMENT = 1;

/** From the loosest to the tightest. A piece's word is `<=` for `<` too. */
const LEVELS = [
  "= += -= *= /= %= &= |= ^= <<= >>=",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "<= > >=",
  "<< >>",
  "+ -",
  "* / %",
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((words, level) => words.split(" ").map((word) => [word, level + ASSIGNMENT] as const)),
);

export class PlainOperators {
  /** Of the expression that was built last. */
  height = 0;
  private at = 0;

  constructor(
    private readonly c: Cursor,
    private readonly pieces: readonly Piece[],
  ) {}

  /** Nothing where the pieces hold anything else. */
  parse(): Expression | undefined {
    const value = this.operation(ASSIGNMENT);
    return this.at === this.pieces.length ? value : undefined;
  }

  private get word(): string {
    return this.at < this.pieces.length ? this.pieces[this.at]!.word : "";
  }

  private operation(loosest: number): Expression | undefined {
    const first = this.at;
    let left = this.prefixed();
    while (left && this.at < this.pieces.length) {
      const precedence = PRECEDENCE.get(this.word) ?? 0;
      if (precedence < loosest) break;
      const { height } = this;
      const own = this.at++;
      const operator = this.textOf(own);
      const right = this.operation(precedence === ASSIGNMENT ? precedence : precedence + 1);
      if (!right || operator === "->*" || operator === ".*") return undefined;
      this.height = Math.max(height, this.height);
      if (precedence > ASSIGNMENT) {
        left = this.spanned(
          { kind: "binary", operator: operator as Binary["operator"], left, right, start: 0, end: 0 },
          first,
          own,
        );
      } else if (isAssignable(left)) {
        left = this.spanned(
          {
            kind: "assignment",
            operator: operator as Assignment["operator"],
            target: left,
            value: right,
            start: 0,
            end: 0,
          },
          first,
          own,
        );
      } else return undefined;
    }
    return left;
  }

  private prefixed(): Expression | undefined {
    const own = this.at;
    if (own >= this.pieces.length) return undefined;
    if (this.pieces[own]!.value || this.word === "(") return this.postfixed();
    const operator = this.textOf(this.at++);
    const isStep = operator === "++" || operator === "--";
    const operand = isStep || (operator.length === 1 && "*&!-+~".includes(operator)) ? this.prefixed() : undefined;
    if (!operand) return undefined;
    if (isStep) return this.spanned({ kind: "update", operator, prefix: true, operand, start: 0, end: 0 }, own, own);
    return this.spanned(
      { kind: "unary", operator: operator as Unary["operator"], operand, start: 0, end: 0 },
      own,
      own,
    );
  }

  private postfixed(): Expression | undefined {
    const first = this.at;
    let value = this.primary();
    while (value && this.at < this.pieces.length) {
      const { word } = this;
      if (word === "." || word === "->") value = this.member(value, first);
      else if (word === "(") value = this.call(value, first);
      else if (word === "[") value = this.subscript(value, first);
      else if (word === "++" || word === "--") value = this.step(value, word, first);
      else break;
    }
    return value;
  }

  private primary(): Expression | undefined {
    const { value, word } = this.pieces[this.at++]!;
    this.height = 1;
    // A name may have been taken for the type of a cast.
    if (value) return word === "int" ? undefined : value;
    const isAlone = this.word === "a" && this.pieces[this.at + 1]?.word === ")";
    const inner = this.operation(ASSIGNMENT);
    if (!inner || this.word !== ")") return undefined;
    this.at++;
    this.height++;
    return mayBeCast(inner, isAlone, this.word) ? undefined : inner;
  }

  private member(object: Expression, first: number): Expression | undefined {
    const arrow = this.word === "->";
    this.at++;
    const name = this.word === "a" ? this.pieces[this.at++]!.value : undefined;
    if (name?.kind !== "name") return undefined;
    const member = name.name.parts[name.name.parts.length - 1]!;
    return this.spanned(
      { kind: "member", object, arrow, member, start: 0, end: 0 },
      first,
      this.at - (name.fromMacro ? 1 : 2),
    );
  }

  /** Only after a name, where each argument is one piece. */
  private call(callee: Expression, first: number): Expression | undefined {
    if (this.pieces[this.at - 1]!.word !== "a") return undefined;
    if (callee.kind === "name" && NAMED_CASTS.has(callee.name.parts[0]!.name)) return undefined;
    const own = this.at++;
    const values: Expression[] = [];
    for (let word = this.word === ")" ? this.pieces[this.at++]!.word : ","; word !== ")"; this.at++) {
      const value = word === "," && this.word === "0" ? this.pieces[this.at++]!.value : undefined;
      if (!value) return undefined;
      values.push(value);
      word = this.word;
    }
    this.height = Math.max(this.height, 2);
    return this.spanned({ kind: "call", callee, arguments: values.slice(), start: 0, end: 0 }, first, own);
  }

  private subscript(object: Expression, first: number): Expression | undefined {
    const { height } = this;
    const own = this.at++;
    const index = this.operation(ASSIGNMENT);
    if (!index || this.word !== "]") return undefined;
    this.at++;
    this.height = Math.max(height, this.height + 1);
    return this.spanned({ kind: "subscript", object, index, start: 0, end: 0 }, first, own);
  }

  private step(operand: Expression, operator: Update["operator"], first: number): Expression {
    return this.spanned({ kind: "update", operator, prefix: false, operand, start: 0, end: 0 }, first, this.at++);
  }

  /** `own` is a piece that belongs to this node and to no child. */
  private spanned(node: Expression, first: number, own: number): Expression {
    const { c, pieces } = this;
    this.height++;
    return c.node<Expression>(
      pieces[first]!.from,
      node,
      pieces[this.at - 1]!.to,
      c.tokenAt(pieces[own]!.from).fromMacro,
    );
  }

  private textOf(index: number): string {
    const { word, from } = this.pieces[index]!;
    const { text, kind } = this.c.tokenAt(from);
    return kind === "word" ? (OPERATOR_WORDS.get(text) ?? text) : word === ">>" ? word : text;
  }
}

/** `(a) - b`, `(a * )b` and `(a[1])(b)`, where the grammar may see a type. */
function mayBeCast({ kind }: Expression, isAlone: boolean, next: string): boolean {
  const mayBeType = isAlone || kind === "subscript" || kind === "call";
  return mayBeType && ["-", "+", "*", "&", "&&", "++", "--", "("].includes(next);
}

function isAssignable(node: Expression): boolean {
  const { kind } = node;
  if (kind === "unary") return node.operator === "*";
  return kind === "name" || kind === "member" || kind === "subscript" || kind === "call";
}
