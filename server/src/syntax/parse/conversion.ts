import type { GrammarNode } from "./grammar";
import { OPERATOR_WORDS, wordSet } from "../scan/words";
import type { Assignment, Binary, Expression, TypeSyntax, Unary, Update } from "../tree";
import type { TokenStream, Fields, TokenRange } from "./tokenStream";
import { broken, opaque } from "./expressions";
import { ASSIGNMENT, POSTFIX_STEP, type Piece } from "./masking";
import { typeIn } from "./types";

const NAMED_CASTS = wordSet("static_cast const_cast dynamic_cast reinterpret_cast");
const UNARY_OPERATORS = wordSet("* & ! - + ~");
const MEMBER_POINTER_OPERATORS = wordSet(".* ->*");
const MULTIPLICATIVE_OPERATORS = wordSet("* / %");

/** Turns the grammar's tree of a masked expression into ours. */
export class Conversion {
  constructor(
    private readonly c: TokenStream,
    private readonly pieces: readonly Piece[],
  ) {}

  expression(shape: GrammarNode): Expression {
    const node = shape.first === shape.last ? this.pieces[shape.first]?.value : this.compound(this.regrouped(shape));
    return node ?? broken(this.c, this.rangeOf(shape));
  }

  /** The grammar saw `/` in place of `.*` and `->*`, which bind more tightly: `a * b.*c` is `a * (b.*c)`. */
  private regrouped(shape: GrammarNode): GrammarNode {
    if (!this.isBinary(shape, MEMBER_POINTER_OPERATORS)) return shape;
    const left = this.regrouped(shape.children[0]!);
    if (!this.isBinary(left, MULTIPLICATIVE_OPERATORS)) return shape;
    const [factor, object] = left.children as [GrammarNode, GrammarNode];
    return { ...shape, children: [factor, { ...shape, first: object.first, children: [object, shape.children[1]!] }] };
  }

  private isBinary({ type, children }: GrammarNode, operators: ReadonlySet<string>): boolean {
    return type === "binary_expression" && operators.has(this.textOf(children[0]!.last + 1));
  }

  private compound(shape: GrammarNode): Expression | undefined {
    const [first, second, third] = shape.children;
    if (shape.type === "initializer_list") return this.braces(shape, undefined, shape);
    if (!first) return undefined;
    if (shape.type === "parenthesized_expression") return this.expression(first);
    if (!second) return this.unary(shape, first);

    const operator = first.last + 1;
    const standIn = this.pieces[operator]?.word;
    switch (shape.type) {
      case "binary_expression":
      case "comma_expression":
        return this.binary(shape, this.expression(first), operator, this.expression(second));
      case "field_expression": {
        const name = this.pieces[second.last]?.value;
        const member = name?.kind === "name" ? name.name.parts.at(-1) : undefined;
        const arrow = this.textOf(operator) === "->";
        const own = name?.fromMacro ? second.last : operator;
        return (
          member &&
          this.node(shape, own, { kind: "member", object: this.expression(first), arrow, member, start: 0, end: 0 })
        );
      }
      case "call_expression":
        if (standIn === POSTFIX_STEP) return this.update(shape, operator, false, this.expression(first));
        return this.call(shape, first, this.list(second));
      case "subscript_expression": {
        const object = this.expression(first);
        const [index, ...more] = this.list(second);
        if (index && more.length === 0) return this.node(shape, operator, { kind: "subscript", object, index });
        return index && this.opaque(shape, [object, index, ...more]);
      }
      case "conditional_expression": {
        if (standIn === ASSIGNMENT) return third && this.assignment(shape, first, operator, third);
        const [condition, whenTrue] = [this.expression(first), this.expression(second)];
        if (!third) return this.opaque(shape, [condition]);
        return this.node(shape, operator, {
          kind: "conditional",
          condition,
          whenTrue,
          whenFalse: this.expression(third),
        });
      }
      case "cast_expression":
        return this.node(shape, shape.first, {
          kind: "cast",
          type: this.type(first),
          operand: this.expression(second),
        });
      case "compound_literal_expression":
        return this.braces(shape, this.type(first), second);
      default:
        return undefined;
    }
  }

  private unary(shape: GrammarNode, inner: GrammarNode): Expression | undefined {
    const prefix = inner.first > shape.first;
    const own = prefix ? shape.first : shape.last;
    const operator = this.textOf(own);
    if (operator === "sizeof") return this.opaque(shape, []);
    const operand = this.expression(inner);
    if (shape.type === "update_expression") return this.update(shape, own, prefix, operand);
    if (operator === "delete") return Object.assign(this.opaque(shape, [operand]), { isDelete: true });
    if (!UNARY_OPERATORS.has(operator)) return this.opaque(shape, [operand]);
    return this.node(shape, own, { kind: "unary", operator: operator as Unary["operator"], operand });
  }

  private binary(shape: GrammarNode, left: Expression, own: number, right: Expression): Expression {
    const text = this.textOf(own);
    if (MEMBER_POINTER_OPERATORS.has(text)) return this.opaque(shape, [left, right]);
    const operator = text as Binary["operator"];
    return this.node(shape, own, { kind: "binary", operator, left, right, start: 0, end: 0 });
  }

  private update(shape: GrammarNode, own: number, prefix: boolean, operand: Expression): Expression {
    return this.node(shape, own, { kind: "update", operator: this.textOf(own) as Update["operator"], prefix, operand });
  }

  private assignment(shape: GrammarNode, left: GrammarNode, own: number, right: GrammarNode): Expression {
    const operator = this.textOf(own) as Assignment["operator"];
    const [target, value] = [this.expression(left), this.expression(right)];
    return this.node(shape, own, { kind: "assignment", operator, target, value });
  }

  private call(shape: GrammarNode, target: GrammarNode, values: Expression[]): Expression {
    const call: Expression =
      target.first === target.last
        ? callOrCast(this.c, this.rangeOf(target), this.pieces[target.first]?.value, values)
        : { kind: "call", callee: this.expression(target), arguments: values, start: 0, end: 0 };
    return this.node(shape, target.last + 1, call);
  }

  private braces(shape: GrammarNode, type: TypeSyntax | undefined, list: GrammarNode): Expression {
    return this.node(shape, list.first, { kind: "braces", type, elements: this.list(list) });
  }

  private list(shape: GrammarNode): Expression[] {
    return shape.children.map((child) => this.expression(child));
  }

  private type(shape: GrammarNode): TypeSyntax {
    return typeIn(this.c, this.rangeOf(shape));
  }

  private opaque(shape: GrammarNode, operands: Expression[]): Expression {
    return opaque(this.c, this.rangeOf(shape), operands);
  }

  /** `own` is a piece that belongs to this node and to no child. */
  private node(shape: GrammarNode, own: number, fields: Fields<Expression>): Expression {
    const { from, to } = this.rangeOf(shape);
    return this.c.node<Expression>(from, fields, to, this.c.tokenAt(this.pieces[own]!.from).fromMacro);
  }

  private textOf(index: number): string {
    const { word, from } = this.pieces[index]!;
    const text = word === ">>" ? word : this.c.textAt(from);
    return OPERATOR_WORDS.get(text) ?? text;
  }

  private rangeOf({ first, last }: GrammarNode): TokenRange {
    return { from: this.pieces[first]!.from, to: this.pieces[last]!.to };
  }
}

/** `f(x)`, `static_cast<T>(x)` or `int(x)`, with a blank span. `callee` is missing for a built-in type. */
function callOrCast(
  c: TokenStream,
  piece: TokenRange,
  callee: Expression | undefined,
  values: Expression[],
): Expression {
  const operand = values[0];
  if (!callee) {
    const type = typeIn(c, piece);
    return operand
      ? { kind: "cast", type, operand, start: 0, end: 0 }
      : { kind: "braces", type, elements: [], start: 0, end: 0 };
  }
  const part = callee.kind === "name" ? callee.name.parts[0] : undefined;
  if (!part || !operand || !NAMED_CASTS.has(part.name))
    return { kind: "call", callee, arguments: values, start: 0, end: 0 };
  const [argument] = part.templateArguments ?? [];
  const type = argument && /Type$|^decltype$/.test(argument.kind) ? (argument as TypeSyntax) : typeIn(c, piece);
  return { kind: "cast", type, operand, start: 0, end: 0 };
}
