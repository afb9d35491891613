/** Operands that hold statements or types: lambdas, `new` and `throw`. */
import type { Block, Capture, Expression, Lambda, New, Throw } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { templateParameterList } from "./declarations";
import { broken, parseExpression } from "./expressions";
import { parseFunctionTail } from "./functions";
import { itemEnd, splitAtCommas } from "./names";
import { parseBlock, parseStatements } from "./statements";
import { parseArrays, parseSimpleType, parseTypeIn } from "./types";
import { parseInitializer, parseParameters } from "./variables";

/** Consumes nothing if there is none. */
export function parseCompoundOperand(c: TokenStream): Expression | undefined {
  const from = c.at;
  const parse = parserFor(c);
  if (!parse) return undefined;
  const known = c.operands.get(from);
  const isKnown = known !== undefined && known.next <= c.end;
  const value = isKnown ? known.value : parse(c);
  if (isKnown) c.at = known.next;
  else if (value) c.operands.set(from, { value, next: c.at });
  else c.at = from;
  return value;
}

function parserFor(c: TokenStream): ((c: TokenStream) => Expression | undefined) | undefined {
  switch (c.text) {
    case "[":
      return parseLambda;
    case "new":
      return parseNew;
    case "throw":
      return parseThrow;
    case "(":
      return c.peek() === "{" && c.peek(-1) !== ")" && c.tokenAt(c.at - 1).kind !== "word"
        ? parseStatementExpression
        : undefined;
    default:
      return undefined;
  }
}

function parseLambda(c: TokenStream): Lambda | undefined {
  const from = c.at;
  const list = c.group("[");
  if (!list) return undefined;
  templateParameterList(c);
  const parameters = c.group("(");
  const { returnType } = parseFunctionTail(c);
  const body = parseBlock(c);
  if (!body) return undefined;

  const items = splitAtCommas(c, list, "expression");
  const first = items[0]?.to === list.from + 1 ? c.textAt(list.from) : "";
  const defaultCapture = first === "=" || first === "&" ? first : undefined;
  return c.node<Lambda>(from, {
    kind: "lambda",
    defaultCapture,
    captures: items.slice(defaultCapture ? 1 : 0).map((item) => c.within(item, parseCapture)),
    parameters: parameters ? parseParameters(c, parameters) : [],
    returnType,
    body,
  });
}

function parseCapture(c: TokenStream): Capture {
  const from = c.at;
  const byReference = c.accept("&") || c.text === "this";
  if (!c.accept("*")) c.accept("...");
  const name = c.text;
  c.at++;
  return c.node<Capture>(from, { name, byReference, initializer: parseInitializer(c)?.arguments[0] }, c.end);
}

/** Statements given to a macro, as in `EXPECT_THROW({…}, E)`, are run in some unknown way, as a callback is. */
export function parseBlockArgument(c: TokenStream, range: TokenRange): Lambda | undefined {
  if (!/^[;}]$/.test(c.textAt(range.to - 1))) return undefined;
  const statements = c.within(range, parseStatements);
  const [first] = statements;
  const isBlock = statements.length === 1 && first?.kind === "block";
  const body = isBlock ? first : c.node<Block>(range.from, { kind: "block", statements }, range.to);
  const fields = { captures: [], parameters: [], returnType: undefined };
  return c.node<Lambda>(range.from, { kind: "lambda", defaultCapture: "&", ...fields, body }, range.to);
}

/** GNU's `({…})` may do anything, as far as the tree can say. */
function parseStatementExpression(c: TokenStream): Expression | undefined {
  const from = c.at;
  const inside = c.group("(");
  return inside && c.textAt(inside.to - 2) === ";" ? broken(c, { from, to: c.at }) : undefined;
}

function parseNew(c: TokenStream): New | undefined {
  const from = c.at++;
  const first = c.group("(");
  const typeStart = c.at;
  const hasPlainType = c.token.kind === "word" || c.text === "::";
  const element = hasPlainType ? parseSimpleType(c) : first && parseTypeIn(c, first);
  if (!element) return undefined;
  const type = parseArrays(c, element, typeStart);
  const initializer = c.text === "=" ? undefined : parseInitializer(c);
  return c.node<New>(from, { kind: "new", type, arguments: initializer?.arguments ?? [] });
}

function parseThrow(c: TokenStream): Throw {
  const from = c.at++;
  const limit = itemEnd(c, c.rest, "expression");
  while (c.at < limit && !/^[:)\]}]$/.test(c.text)) c.skip();
  const operand = c.at > from + 1 ? parseExpression(c, { from: from + 1, to: c.at }) : undefined;
  return c.node<Throw>(from, { kind: "throw", operand });
}
