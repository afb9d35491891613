/** Compares expressions by their structure and resolved names, so that no comment, macro or parenthesis tells them apart. */
import type { BoundFunction } from "../model";
import type { Expression, Literal, Member, NameExpression, NamePart, TypeSyntax } from "../../syntax/tree";

/** Whether the two do the same thing to the same variables. Their values may still differ, if a variable has changed. */
export function sameExpression(bound: BoundFunction, a: Expression, b: Expression): boolean {
  [a, b] = [referentOf(bound, a), referentOf(bound, b)];
  if (a === b) return true;
  const same = (x: Expression, y: Expression): boolean => sameExpression(bound, x, y);
  const all = (xs: Expression[], ys: Expression[]): boolean =>
    xs.length === ys.length && xs.every((x, index) => same(x, ys[index]!));
  if (isName(a) || isName(b)) return isName(a) && isName(b) && sameName(bound, a, b);
  switch (a.kind) {
    case "this":
      return b.kind === "this";
    case "literal":
      return b.kind === "literal" && a.type === b.type && valueOf(a) === valueOf(b);
    case "member": {
      if (b.kind !== "member" || !sameSyntax(a.member, b.member)) return false;
      const [x, y] = [ownerOf(a), ownerOf(b)];
      return x.arrow === y.arrow && same(x.object, y.object);
    }
    case "call":
      return b.kind === "call" && same(a.callee, b.callee) && all(a.arguments, b.arguments);
    case "subscript":
      return b.kind === "subscript" && same(a.object, b.object) && same(a.index, b.index);
    case "unary":
      return b.kind === "unary" && a.operator === b.operator && same(a.operand, b.operand);
    case "update":
      return b.kind === "update" && a.operator === b.operator && a.prefix === b.prefix && same(a.operand, b.operand);
    case "binary":
      return b.kind === "binary" && a.operator === b.operator && same(a.left, b.left) && same(a.right, b.right);
    case "assignment":
      return b.kind === "assignment" && a.operator === b.operator && same(a.target, b.target) && same(a.value, b.value);
    case "conditional":
      return (
        b.kind === "conditional" && all([a.condition, a.whenTrue, a.whenFalse], [b.condition, b.whenTrue, b.whenFalse])
      );
    case "cast":
      return b.kind === "cast" && sameWrittenType(bound, a, b) && same(a.operand, b.operand);
    case "braces":
      return b.kind === "braces" && sameWrittenType(bound, a, b) && all(a.elements, b.elements);
    case "new":
    case "throw":
    case "lambda":
    case "opaque":
      return false;
  }
}

/** `0`, `false`, `nullptr` or `""`: what a value-initialised element compares equal to. */
export function isDefaultValue(node: Expression): boolean {
  return node.kind === "literal" && [0, null, ""].some((value) => value === valueOf(node));
}

export function isEmptyString(node: Expression): boolean {
  return node.kind === "literal" && valueOf(node) === "";
}

/** `x` for `r`, after `auto& r = x;`. Any other expression comes back as it is. */
export function referentOf(bound: BoundFunction, node: Expression): Expression {
  const { declaration, isReference, storage } = (node.kind === "name" && bound.variableOf(node)) || {};
  const isLocalReference = storage === "local" && isReference && declaration && "kind" in declaration;
  const referent = isLocalReference ? declaration.initializer?.arguments[0] : undefined;
  return referent?.kind === "name" && referent.end <= node.start ? referentOf(bound, referent) : node;
}

type OwnMember = Member & { object: { kind: "this" } };

/** `x`, or `this->x`. */
function isName(node: Expression): node is NameExpression | OwnMember {
  return node.kind === "name" || (node.kind === "member" && node.object.kind === "this");
}

function sameName(bound: BoundFunction, a: NameExpression | OwnMember, b: NameExpression | OwnMember): boolean {
  const [x, y] = [bound.variableOf(a), bound.variableOf(b)];
  // A function, or a name that is declared out of sight, has only its spelling.
  return x || y ? x === y : sameSyntax(partsOf(a), partsOf(b));
}

function partsOf(node: NameExpression | OwnMember): NamePart[] {
  return node.kind === "name" ? node.name.parts : [node.member];
}

/** `(*p).x` as `p->x`. */
function ownerOf({ object, arrow }: Member): { object: Expression; arrow: boolean } {
  return !arrow && object.kind === "unary" && object.operator === "*"
    ? { object: object.operand, arrow: true }
    : { object, arrow };
}

type Typed = Expression & { type: TypeSyntax | undefined };

function sameWrittenType(bound: BoundFunction, a: Typed, b: Typed): boolean {
  if (sameSyntax(a.type, b.type)) return true;
  const [x, y] = [bound.typeOf(a), bound.typeOf(b)];
  if (x.kind === "class")
    return y.kind === "class" && x.declaration === y.declaration && x.declaration.templateParameters.length === 0;
  if (x.kind === "integer")
    return (
      y.kind === "integer" &&
      x.bits !== undefined &&
      x.bits === y.bits &&
      x.unsigned === y.unsigned &&
      x.enumeration === y.enumeration
    );
  return x.kind === "bool" && y.kind === "bool";
}

const PLACE_FIELDS = new Set(["start", "end", "fromMacro"]);

/** For the parts of the tree that are not expressions: types, and names with template arguments. */
function sameSyntax(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every(
    (key) => PLACE_FIELDS.has(key) || sameSyntax(Reflect.get(a, key), Reflect.get(b, key)),
  );
}

function valueOf({ type, value, text }: Literal): number | string | null {
  if (type === "null") return null;
  if (type === "string") return stringValue(text);
  const number = type === "float" ? Number(text.replace(/'|[fl]$/gi, "")) : value;
  return number === undefined || Number.isNaN(number) ? text : number;
}

const STRING_PIECE = /\s*(?:u8|[uUL])?(?:R"([^(\s]*)\(([^]*?)\)\1"|"((?:\\[^]|[^"\\])*)")(?:sv?\b)?\s*/g;
const ESCAPE = /\\(?:x([\da-fA-F]{1,4})|([0-7]{1,3})|([abfnrtv])|(\W))/g;
const CONTROL_CHARACTERS: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Joins adjacent strings. A macro between them, such as `PRIu64`, stays as its name. */
function stringValue(text: string): string {
  const unescape = (_: string, hex?: string, octal?: string, control?: string, plain = ""): string =>
    hex || octal
      ? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8))
      : (CONTROL_CHARACTERS[control ?? ""] ?? plain);
  return text.replace(STRING_PIECE, (_, __, raw?: string, escaped = "") => raw ?? escaped.replace(ESCAPE, unescape));
}
