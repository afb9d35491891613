import { MAX_EXPRESSION_TOKENS, MAX_NESTING, MAX_TABLE_TOKENS } from "../limits";
import type { Expression, OpaqueExpression } from "../tree";
import { Conversion } from "./conversion";
import type { TokenStream, TokenRange } from "./tokenStream";
import { mask, type Piece } from "./masking";
import { splitAtCommas } from "./names";
import { parseBlockArgument } from "./operands";
import { parseTypeIn } from "./types";
import { parseVariableIn } from "./variables";

/** A range that is no expression gives a broken one. */
export function parseExpression(c: TokenStream, range: TokenRange): Expression {
  return tryExpression(c, range) ?? broken(c, range);
}

export function tryExpression(c: TokenStream, range: TokenRange): Expression | undefined {
  if (range.from >= range.to) return undefined;
  if (c.isTooDeep(range)) return broken(c, range);
  if (isTable(c, range)) return opaque(c, range, []);
  const { deepest } = c;
  c.deepest = c.depth;
  const pieces = c.within(range, mask);
  const value = pieces.length <= 1 ? pieces[0]?.value : parsePieces(c, range, pieces);
  c.deepest = Math.max(deepest, c.deepest);
  return value;
}

function parsePieces(c: TokenStream, range: TokenRange, pieces: readonly Piece[]): Expression | undefined {
  const words = pieces.map(({ word }) => word);
  if (words.includes(";")) return undefined;
  const shape = words.length > MAX_EXPRESSION_TOKENS ? "limit" : c.context.grammar.parseExpression(words);
  if (shape === "error") return undefined;
  if (shape !== "limit" && c.deepest + shape.height <= MAX_NESTING) {
    // An upper bound on the depth: the deepest masked operand may sit at the lowest leaf.
    c.deepest += shape.height - 1;
    return new Conversion(c, pieces).expression(shape);
  }
  c.deepest = c.depth;
  const limits = `${MAX_EXPRESSION_TOKENS} tokens or ${MAX_NESTING} levels`;
  c.reportLimit(range, `An expression of more than ${limits} is not checked.`);
  return broken(c, range);
}

/** A long braced list in which nothing is called, indexed or changed, or one that the lexer left out. */
function isTable(c: TokenStream, { from, to }: TokenRange): boolean {
  if (c.textAt(from) !== "{" || c.after(from) !== to) return false;
  if (to - from <= MAX_TABLE_TOKENS) return c.textAt(from + 1) === "...";
  if (c.context.place === "file") return c.find("[", { from: from + 1, to }) === undefined;
  for (let i = from; i < to; i++) if (/^([([*]|->|\+\+|--)$/.test(c.textAt(i))) return false;
  return true;
}

export function parseArguments(c: TokenStream, inside: TokenRange): Expression[] {
  return splitAtCommas(c, inside, "expression").map((item) => parseArgument(c, item));
}

/** A macro that is not expanded also takes a type, a declaration, an operator, a block or nothing. */
export function parseArgument(c: TokenStream, range: TokenRange): Expression {
  const known = c.operands.get(range.from);
  if (known?.next === range.to) return known.value;
  const expression = tryExpression(c, range);
  if (expression) return expression;
  const value = parseBlockArgument(c, range) ?? parseOtherArgument(c, range);
  c.operands.set(range.from, { value, next: range.to });
  return value;
}

function parseOtherArgument(c: TokenStream, range: TokenRange): Expression {
  const isInert = range.to - range.from <= 1 || parseTypeIn(c, range) !== undefined;
  const variable = isInert ? undefined : parseVariableIn(c, range);
  return isInert || variable ? opaque(c, range, variable?.initializer?.arguments ?? []) : broken(c, range);
}

export function opaque(c: TokenStream, { from, to }: TokenRange, operands: Expression[]): OpaqueExpression {
  return c.node<OpaqueExpression>(from, { kind: "opaque", operands, broken: false }, to);
}

export function broken(c: TokenStream, { from, to }: TokenRange): OpaqueExpression {
  c.sawError = true;
  return c.node<OpaqueExpression>(from, { kind: "opaque", operands: [], broken: true }, to);
}
