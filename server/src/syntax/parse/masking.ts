/**
 * Prepares an expression for the grammar. Operands are masked, since the grammar misreads templates, casts and some
 * operators when it does not know which names are types. Masking also makes most expressions look alike.
 */
import { BUILTIN_TYPES, DECLTYPE_KEYWORDS, looksLikeMacro, OPERATOR_WORDS, wordSet } from "../scan/words";
import type { Expression, NameExpression, This } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { opaque, parseArgument, parseExpression } from "./expressions";
import { parseLiteral } from "./literals";
import { parseName, splitAtCommas } from "./names";
import { parseCompoundOperand } from "./operands";
import { parseDecltype } from "./specifiers";

/** Some tokens, and the one word that the grammar sees in their place. */
export interface Piece extends TokenRange {
  word: string;
  /** Set for an operand. */
  value: Expression | undefined;
}

const NAME = "a";
const VALUE = "0";
const TYPE = "int";
/** Stands for a postfix `++` or `--`. The grammar would read `!a++` as `(!a)++`, but it binds a call rightly. */
export const POSTFIX_STEP = "()";
/**
 * Stands for any assignment operator, and groups as C++ groups those. The grammar would read `a ? b : c = d` as
 * `(a ? b : c) = d` or `a + b = c` as `a + (b = c)`, and refuses targets such as `it++`.
 */
export const ASSIGNMENT = "?0:";
const ASSIGNMENT_OPERATORS = wordSet("= += -= *= /= %= &= |= ^= <<= >>=");

/** What the grammar sees for operators that it would misread. Each stand-in binds about as tightly. */
const STAND_INS: ReadonlyMap<string, string> = new Map([
  ...OPERATOR_WORDS,
  ["<", "<="],
  ["->*", "/"],
  [".*", "/"],
  ["delete", "!"],
  ["co_await", "!"],
  ["co_yield", "!"],
  ["sizeof", "!"],
]);
const ENDS_OPERAND = wordSet(`) ] } ${POSTFIX_STEP} ${TYPE}`);
const ENDS_TYPE = wordSet(`* & && const ${TYPE}`);
const UNEVALUATED = wordSet("sizeof alignof _Alignof __alignof__ typeid noexcept offsetof requires");
const UNARY_OR_BINARY = wordSet("- + * & && ++ -- (");
const DROPPED = wordSet("typename struct class enum union volatile __extension__ __restrict");
const TYPE_NAME = /(_t|_type|^u?(int\d*|long|short|char)|^q(u?int\d+|real|sizetype)|^[iu]\d+)$/;

export function mask(c: TokenStream): Piece[] {
  const pieces: Piece[] = [];
  for (let previous = ""; !c.done; previous = pieces.length > 0 ? pieces[pieces.length - 1]!.word : "") {
    const from = c.at;
    const { text, kind, isIdentifier } = c.token;
    const isKeyword = kind === "word" && !isIdentifier;
    if ((isKeyword && DROPPED.has(text)) || (text === "::" && /^(new|delete)$/.test(c.peek()))) c.at++;
    else if ((previous === "{" || previous === ",") && skipDesignator(c)) continue;
    else if (text === "(" && previous === NAME && c.closing(from) !== undefined) maskArguments(c, pieces);
    else if (text === "{" && previous === ASSIGNMENT && c.group("{")) {
      pieces.push(piece(VALUE, from, c.at, parseExpression(c, { from, to: c.at })));
    } else if (isKeyword && BUILTIN_TYPES.has(text)) {
      while (BUILTIN_TYPES.has(c.text)) c.at++;
      pieces.push(piece(c.text === "(" || c.text === "{" ? NAME : TYPE, from, c.at));
    } else {
      const mayBeOperand = kind !== "punctuator" || text === "::" || !endsOperand(pieces);
      const value = mayBeOperand ? parseOperand(c, previous === "." || previous === "->") : undefined;
      const word = value ? operandWord(c, value, from, pieces) : operatorWord(c, pieces);
      pieces.push(piece(word, from, c.at, value));
    }
  }
  return pieces;
}

function piece(word: string, from: number, to: number, value?: Expression): Piece {
  return { word, from, to, value };
}

function endsOperand(pieces: readonly Piece[]): boolean {
  const last = pieces.at(-1);
  return last !== undefined && (last.value !== undefined || ENDS_OPERAND.has(last.word));
}

/** `.x =` and the `.x` of `.x{1}`. */
function skipDesignator(c: TokenStream): boolean {
  const from = c.at;
  while (c.text === "." && c.tokenAt(c.at + 1).isIdentifier) c.at += 2;
  if (c.at === from && c.text === "[" && c.textAt(c.after(from)) === "=") c.skip();
  if (c.at > from) c.accept("=");
  return c.at > from;
}

/** Each argument is parsed alone: shapes stay short, and one that is not an expression spoils no other. */
function maskArguments(c: TokenStream, pieces: Piece[]): void {
  const inside = c.group("(")!;
  // The type in `(R (*)(A))f`.
  if (inside.to === inside.from + 1 && c.textAt(inside.from) === "*" && pieces.at(-2)?.word === "(" && c.group("(")) {
    Object.assign(pieces.at(-1)!, { word: TYPE, to: c.at, value: undefined });
    return;
  }
  pieces.push(piece("(", inside.from - 1, inside.from));
  for (const item of splitAtCommas(c, inside, "expression")) {
    if (item.from > inside.from) pieces.push(piece(",", item.from - 1, item.from));
    pieces.push(piece(VALUE, item.from, item.to, parseArgument(c, item)));
  }
  pieces.push(piece(")", inside.to, inside.to + 1));
}

function parseOperand(c: TokenStream, isMember: boolean): Expression | undefined {
  const from = c.at;
  const { text } = c;
  const isPlainName =
    c.token.isIdentifier && !UNEVALUATED.has(text) && text !== "NULL" && c.tokenAt(from + 1).kind !== "string";
  if (isPlainName || isMember) return parseNameExpression(c);
  if (text === "~") return undefined;
  if (c.token.kind !== "word" && c.token.kind !== "punctuator") return parseLiteral(c);
  if (c.accept("this")) return c.node<This>(from, { kind: "this" });
  if (c.accept("...")) return opaque(c, { from, to: c.at }, []);
  if (DECLTYPE_KEYWORDS.has(text) && parseDecltype(c)) return opaque(c, { from, to: c.at }, []);
  c.at = from;
  if (UNEVALUATED.has(text) && /^([({]|\.\.\.)$/.test(c.peek())) {
    c.at += c.peek() === "..." ? 2 : 1;
    c.group("(");
    if (text === "requires") c.group("{");
    return opaque(c, { from, to: c.at }, []);
  }
  return parseLiteral(c) ?? parseCompoundOperand(c) ?? parseNameExpression(c);
}

function parseNameExpression(c: TokenStream): Expression | undefined {
  const from = c.at;
  const name = parseName(c, "expression");
  return name && c.node<NameExpression>(from, { kind: "name", name, start: 0, end: 0 });
}

function operandWord(c: TokenStream, value: Expression, from: number, pieces: readonly Piece[]): string {
  if (value.kind !== "name") return DECLTYPE_KEYWORDS.has(c.textAt(from)) ? NAME : VALUE;
  // The grammar would read `(f(x)) && y` as a cast to a function type.
  const close = c.text === "(" && pieces.at(-1)?.word === "(" ? c.after(c.at) : undefined;
  if (close !== undefined && c.textAt(close) === ")" && UNARY_OR_BINARY.has(c.textAt(close + 1))) return VALUE;
  const isAlone = c.text === ")" && pieces.at(-1)?.word === "(" && pieces.at(-2)?.word !== NAME;
  if (!isAlone || !UNARY_OR_BINARY.has(c.peek())) return NAME;

  // `(x) - 1` or `(T) -1`: C++ decides by name lookup, which comes later, so the parser goes by naming conventions.
  const name = value.name.parts.at(-1)?.name ?? "";
  const isCapitalised = /^[A-Z]/.test(name) && !looksLikeMacro(name);
  // A macro puts parentheses around every argument, so there they say nothing.
  const isMacroArgument = c.tokenAt(from).use !== undefined && c.token.fromMacro;
  const isCast = TYPE_NAME.test(name) || (isCapitalised && !isMacroArgument && /^[*&-]$/.test(c.peek()));
  return isCast ? TYPE : VALUE;
}

function operatorWord(c: TokenStream, pieces: readonly Piece[]): string {
  const { text } = c;
  c.at++;
  if (text === ">" && c.accept(">")) return ">>";
  if (text === "delete") c.group("[");
  if ((text === "++" || text === "--") && endsOperand(pieces) && !endsCast(pieces)) return POSTFIX_STEP;
  const word = STAND_INS.get(text) ?? text;
  return ASSIGNMENT_OPERATORS.has(word) ? ASSIGNMENT : word;
}

/** `(int)` or `(T*)`, as against `(x)` or `(*p)`. */
function endsCast(pieces: readonly Piece[]): boolean {
  return pieces.at(-1)?.word === ")" && ENDS_TYPE.has(pieces.at(-2)?.word ?? "");
}
