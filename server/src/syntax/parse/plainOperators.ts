/**
 * Builds an everyday expression straight from its pieces. That is nearly every expression, and takes a fraction of the
 * grammar's time. What is rare, ambiguous or broken is left to the grammar.
 */
import { OPERATOR_WORDS, wordSet } from "../scan/words";
import type { Assignment, Binary, Expression, TypeSyntax, Unary, Update } from "../tree";
import { callOrCast } from "./conversion";
import type { Cursor, Range } from "./cursor";
import { opaque } from "./expressions";
import type { Piece } from "./masking";
import { typeIn } from "./types";

const ASSIGNMENT = 1;
const CONDITIONAL = 2;

/** From the loosest to the tightest. A piece's word is `<=` for `<` too. */
const LEVELS = [
  "= += -= *= /= %= &= |= ^= <<= >>=",
  "?",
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

/** What may stand between the parentheses of a cast, and what after them shows a name there to be a type. */
const TYPE = /^(const )?(a|int)( const)?( \*( const)?)*( &)?$/;
const MAX_TYPE_PIECES = 6;
const STARTS_OPERAND = wordSet("a 0 ! ~");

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
    const value = this.word === "{" ? this.braces(undefined, 0) : this.sequence();
    return this.at === this.pieces.length ? value : undefined;
  }

  private accept(word: string): boolean {
    if (this.word !== word) return false;
    this.at++;
    return true;
  }

  private get word(): string {
    return this.at < this.pieces.length ? this.pieces[this.at]!.word : "";
  }

  private sequence(): Expression | undefined {
    const first = this.at;
    const left = this.operation(ASSIGNMENT);
    if (!left || this.word !== ",") return left;
    const { height } = this;
    const own = this.at++;
    const right = this.sequence();
    this.height = Math.max(height, this.height);
    return right && this.spanned({ kind: "binary", operator: ",", left, right, start: 0, end: 0 }, first, own);
  }

  private operation(loosest: number): Expression | undefined {
    const first = this.at;
    let left = this.prefixed();
    while (left && this.at < this.pieces.length) {
      const precedence = PRECEDENCE.get(this.word) ?? 0;
      if (precedence < loosest) break;
      if (precedence === ASSIGNMENT) left = this.assignment(left, first);
      else left = precedence === CONDITIONAL ? this.conditional(left, first) : this.binary(left, first, precedence);
    }
    return left;
  }

  private binary(left: Expression, first: number, precedence: number): Expression | undefined {
    const { height } = this;
    const own = this.at++;
    const text = this.textOf(own);
    const right = this.operation(precedence + 1);
    if (!right || text === "->*" || text === ".*") return undefined;
    this.height = Math.max(height, this.height);
    return this.spanned(
      { kind: "binary", operator: text as Binary["operator"], left, right, start: 0, end: 0 },
      first,
      own,
    );
  }

  private assignment(target: Expression, first: number): Expression | undefined {
    const { height } = this;
    const own = this.at++;
    const operator = this.textOf(own) as Assignment["operator"];
    const value = this.element();
    if (!value || !isAssignable(target)) return undefined;
    this.height = Math.max(height, this.height);
    return this.spanned({ kind: "assignment", operator, target, value, start: 0, end: 0 }, first, own);
  }

  private conditional(condition: Expression, first: number): Expression | undefined {
    let { height } = this;
    const own = this.at++;
    const whenTrue = this.sequence();
    height = Math.max(height, this.height);
    const whenFalse = whenTrue && this.accept(":") ? this.operation(ASSIGNMENT) : undefined;
    if (!whenTrue || !whenFalse) return undefined;
    this.height = Math.max(height, this.height);
    return this.spanned({ kind: "conditional", condition, whenTrue, whenFalse, start: 0, end: 0 }, first, own);
  }

  /** An expression, or a braced list where one may stand. */
  private element(): Expression | undefined {
    if (this.word !== "{") return this.operation(ASSIGNMENT);
    const list = this.braces(undefined, this.at);
    return PRECEDENCE.has(this.word) ? undefined : list;
  }

  private braces(type: TypeSyntax | undefined, first: number): Expression | undefined {
    const own = this.at++;
    const elements = this.listUpTo("}");
    return elements && this.spanned({ kind: "braces", type, elements, start: 0, end: 0 }, first, own);
  }

  /** Passes the closing bracket too. */
  private listUpTo(closing: ")" | "}"): Expression[] | undefined {
    const values: Expression[] = [];
    let height = 0;
    while (!this.accept(closing)) {
      const value = this.element();
      if (!value || (this.word !== closing && !this.accept(","))) return undefined;
      values.push(value);
      height = Math.max(height, this.height);
    }
    this.height = height + 1;
    // A copy has no room to spare.
    return closing === ")" && this.pieces[this.at - 2]!.word === "," ? undefined : values.slice();
  }

  private prefixed(): Expression | undefined {
    const own = this.at;
    if (own >= this.pieces.length) return undefined;
    if (this.word === "(") return this.cast();
    if (this.pieces[own]!.value || this.word === "a") return this.postfixed();
    const operator = this.textOf(this.at++);
    const isStep = operator === "++" || operator === "--";
    const operand =
      isStep || operator === "delete" || (operator.length === 1 && "*&!-+~".includes(operator))
        ? this.prefixed()
        : undefined;
    if (!operand) return undefined;
    if (operator === "delete") return opaque(this.c, this.rangeOf(own), [operand]);
    if (isStep) return this.spanned({ kind: "update", operator, prefix: true, operand, start: 0, end: 0 }, own, own);
    return this.spanned(
      { kind: "unary", operator: operator as Unary["operator"], operand, start: 0, end: 0 },
      own,
      own,
    );
  }

  /** At a `(`, which may open a cast. */
  private cast(): Expression | undefined {
    const first = this.at;
    const inside = this.pieces.slice(first + 1, first + 2 + MAX_TYPE_PIECES).map(({ word }) => word);
    const length = inside.indexOf(")");
    const words = inside.slice(0, length).join(" ");
    const next = this.pieces[first + length + 2]?.word ?? "";
    if (length < 0 || !TYPE.test(words) || (words === "a" && !STARTS_OPERAND.has(next))) return this.postfixed();
    this.at += length + 1;
    const type = typeIn(this.c, this.rangeOf(first + 1));
    this.at++;
    const operand = this.prefixed();
    return operand && this.spanned({ kind: "cast", type, operand, start: 0, end: 0 }, first, first);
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
    const first = this.at++;
    const { value, word } = this.pieces[first]!;
    this.height = 1;
    if (word === "a" && this.word === "{") return this.braces(typeIn(this.c, this.rangeOf(first)), first);
    if (word === "a" && this.word === "(") return this.namedCall(value, first);
    if (word === "a") return value;
    // A name may have been taken for the type of a cast.
    if (value) return word === "int" ? undefined : value;
    const isAlone = this.word === "a" && this.pieces[this.at + 1]?.word === ")";
    const inner = this.sequence();
    if (!inner || !this.accept(")")) return undefined;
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

  /** There is no `callee` where a built-in type is called. */
  private namedCall(callee: Expression | undefined, first: number): Expression | undefined {
    const name = this.rangeOf(first);
    const own = this.at++;
    const values = this.listUpTo(")");
    return values && this.spanned(callOrCast(this.c, name, callee, values), first, own);
  }

  private call(callee: Expression, first: number): Expression | undefined {
    const { height } = this;
    const own = this.at++;
    const values = this.listUpTo(")");
    this.height = Math.max(height, this.height);
    return values && this.spanned({ kind: "call", callee, arguments: values, start: 0, end: 0 }, first, own);
  }

  private subscript(object: Expression, first: number): Expression | undefined {
    const { height } = this;
    const own = this.at++;
    const index = this.operation(ASSIGNMENT);
    if (!index || !this.accept("]")) return undefined;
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

  /** From that piece up to the one in hand. */
  private rangeOf(first: number): Range {
    return { from: this.pieces[first]!.from, to: this.pieces[this.at - 1]!.to };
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
