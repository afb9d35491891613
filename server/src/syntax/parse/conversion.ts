import type { Shape } from "../grammar";
import { OPERATOR_WORDS, wordSet } from "../scan/words";
import type { Assignment, Binary, Expression, TypeSyntax, Unary, Update } from "../tree";
import type { Cursor, Fields, Range } from "./cursor";
import { broken, opaque } from "./expressions";
import type { Piece } from "./masking";
import { typeIn } from "./types";

const NAMED_CASTS = wordSet("static_cast const_cast dynamic_cast reinterpret_cast");
const UNARY_OPERATORS = wordSet("* & ! - + ~");

/** Turns the grammar's tree of a masked expression into ours. */
export class Conversion {
  constructor(
    private readonly c: Cursor,
    private readonly pieces: readonly Piece[],
  ) {}

  expression(shape: Shape): Expression {
    const node = shape.first === shape.last ? this.pieces[shape.first]?.value : this.compound(shape);
    return node ?? broken(this.c, this.rangeOf(shape));
  }

  private compound(shape: Shape): Expression | undefined {
    const [first, second, third] = shape.children;
    if (shape.type === "initializer_list") return this.braces(shape, undefined, shape);
    if (!first) return undefined;
    if (shape.type === "parenthesized_expression") return this.expression(first);
    if (!second) return this.unary(shape, first);

    const operator = first.last + 1;
    switch (shape.type) {
      case "binary_expression":
      case "comma_expression":
      case "assignment_expression":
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
        return this.call(shape, first, this.list(second));
      case "subscript_expression": {
        const object = this.expression(first);
        const [index, ...more] = this.list(second);
        if (index && more.length === 0) return this.node(shape, operator, { kind: "subscript", object, index });
        return index && this.opaque(shape, [object, index, ...more]);
      }
      case "conditional_expression": {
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

  private unary(shape: Shape, inner: Shape): Expression | undefined {
    const prefix = inner.first > shape.first;
    const own = prefix ? shape.first : shape.last;
    const operator = this.textOf(own);
    if (operator === "sizeof") return this.opaque(shape, []);
    const operand = this.expression(inner);
    if (shape.type === "update_expression")
      return this.node(shape, own, { kind: "update", operator: operator as Update["operator"], prefix, operand });
    if (!UNARY_OPERATORS.has(operator)) return this.opaque(shape, [operand]);
    return this.node(shape, own, { kind: "unary", operator: operator as Unary["operator"], operand });
  }

  private binary(shape: Shape, left: Expression, own: number, right: Expression): Expression {
    const text = this.textOf(own);
    if (text === "->*" || text === ".*") return this.opaque(shape, [left, right]);
    if (shape.type !== "assignment_expression")
      return this.node(shape, own, {
        kind: "binary",
        operator: text as Binary["operator"],
        left,
        right,
        start: 0,
        end: 0,
      });
    const operator = text as Assignment["operator"];
    return this.node(shape, own, { kind: "assignment", operator, target: left, value: right });
  }

  private call(shape: Shape, target: Shape, values: Expression[]): Expression {
    const call: Expression =
      target.first === target.last
        ? callOrCast(this.c, this.rangeOf(target), this.pieces[target.first]?.value, values)
        : { kind: "call", callee: this.expression(target), arguments: values, start: 0, end: 0 };
    return this.node(shape, target.last + 1, call);
  }

  private braces(shape: Shape, type: TypeSyntax | undefined, list: Shape): Expression {
    return this.node(shape, list.first, { kind: "braces", type, elements: this.list(list) });
  }

  private list(shape: Shape): Expression[] {
    return shape.children.map((child) => this.expression(child));
  }

  private type(shape: Shape): TypeSyntax {
    return typeIn(this.c, this.rangeOf(shape));
  }

  private opaque(shape: Shape, operands: Expression[]): Expression {
    return opaque(this.c, this.rangeOf(shape), operands);
  }

  /** `own` is a piece that belongs to this node and to no child. */
  private node(shape: Shape, own: number, fields: Fields<Expression>): Expression {
    const { from, to } = this.rangeOf(shape);
    return this.c.node<Expression>(from, fields, to, this.c.tokenAt(this.pieces[own]!.from).fromMacro);
  }

  private textOf(index: number): string {
    const { word, from } = this.pieces[index]!;
    const text = word === ">>" ? word : this.c.textAt(from);
    return OPERATOR_WORDS.get(text) ?? text;
  }

  private rangeOf({ first, last }: Shape): Range {
    return { from: this.pieces[first]!.from, to: this.pieces[last]!.to };
  }
}

/** What one piece with arguments is, with a blank span. There is no `callee` where that piece is a built-in type. */
export function callOrCast(c: Cursor, piece: Range, callee: Expression | undefined, values: Expression[]): Expression {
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
