/** Statements that end in `;`, and where they end when it is missing. */
import { MAX_TOKENS_TO_SEMICOLON, MAX_UNINDENTED_LINES } from "../limits";
import { OPERATOR_WORDS, STATEMENT_KEYWORDS, wordSet } from "../scan/words";
import type { Declaration, Expression, Statement } from "../tree";
import type { TokenStream, Fields, TokenRange } from "./tokenStream";
import { nameAnonymousClass, parseNamespace, parseUsing } from "./declarations";
import { opaque, parseExpression, tryExpression } from "./expressions";
import { isMacroName, parseSpecifiers } from "./specifiers";
import { parseVariables } from "./variables";

const DECLARES_NOTHING = wordSet("static_assert _Static_assert");
const ASSEMBLY = wordSet("asm __asm __asm__");
const NEVER_AFTER_TYPE = wordSet(". -> = ++ -- << [ += -= == != ; ) ,");

export function parseSimpleStatement(c: TokenStream): Statement {
  const from = c.at;
  const { end, lineEnd } = statementEnd(c);
  const isClosed = c.textAt(end) === ";";
  const whole = isClosed ? undefined : parseAcrossLines(c, end);
  if (whole) return whole;
  const fields = isClosed ? parseContent(c, { from, to: end }) : undefined;
  c.at = isClosed && (fields || lineEnd === undefined) ? end + 1 : (lineEnd ?? end);
  if (fields) return c.node<Statement>(from, fields, c.at, isWrittenByMacro(c, from, end, fields));

  // A macro brings its own `;`.
  const expression = isLoneMacro(c, from, c.at) ? tryExpression(c, { from, to: c.at }) : undefined;
  return expression ? c.node<Statement>(from, { kind: "expression", expression }) : brokenStatement(c, from);
}

/** Line breaks guide recovery: a statement that parses up to its `;` stands, unless it is plainly being typed. */
function parseAcrossLines(c: TokenStream, guessedEnd: number): Statement | undefined {
  const from = c.at;
  // `Q_UNUSED(x)` on a line of its own brings its own `;`. Before a lone name, it is the type of that name.
  if (isLoneMacro(c, from, guessedEnd) && c.token.startsLine && c.textAt(from + 2) !== ";") return undefined;
  let end = from;
  for (let count = 0; c.textAt(end) !== ";"; end = c.after(end)) {
    const { kind, text } = c.tokenAt(end);
    const startsStatement = kind === "directive" || (end > from && kind === "word" && STATEMENT_KEYWORDS.has(text));
    if (end >= c.end || startsStatement || c.isUnclosed(end) || ++count > MAX_TOKENS_TO_SEMICOLON) return undefined;
  }
  if (isBeingTyped(c, from, guessedEnd, end)) return undefined;
  const { sawError } = c;
  c.sawError = false;
  const fields = parseContent(c, { from, to: end });
  const isSound = !c.sawError;
  c.sawError ||= sawError;
  if (!fields || !isSound) return undefined;
  c.at = end + 1;
  return c.node<Statement>(from, fields, c.at, isWrittenByMacro(c, from, end, fields));
}

/** `it` or `it->` alone, above a one-line statement with the same indentation, which would otherwise be swallowed. */
function isBeingTyped(c: TokenStream, from: number, to: number, semicolon: number): boolean {
  const [first, last, next] = [c.tokenAt(from), c.tokenAt(to - 1), c.tokenAt(to)];
  const isFlush = first.startsLine && next.startsLine && first.indent > 0 && next.indent === first.indent;
  const dangles = to === from + 1 || [".", "->", "::", "<"].includes(last.text);
  const isWholeLine = semicolon > to + 1 && !c.tokens.slice(to + 1, semicolon + 1).some(({ startsLine }) => startsLine);
  return isFlush && dangles && isWholeLine;
}

function isLoneMacro(c: TokenStream, from: number, to: number): boolean {
  return isMacroName(c, c.textAt(from)) && to === (c.textAt(from + 1) === "(" ? c.after(from + 1) : from + 1);
}

function isWrittenByMacro(c: TokenStream, from: number, semicolon: number, { kind }: Fields<Statement>): boolean {
  return c.tokenAt(semicolon).fromMacro || (kind !== "expression" && c.tokenAt(from).fromMacro);
}

export function brokenStatement(c: TokenStream, from: number): Statement {
  c.sawError = true;
  c.at = Math.max(c.at, from + 1);
  return c.node<Statement>(from, { kind: "broken" });
}

/** `end` is the `;`, or else where the next statement surely starts. `lineEnd` is where it starts if this one fails. */
function statementEnd(c: TokenStream): { end: number; lineEnd: number | undefined } {
  const { at: from, token: first } = c;
  let lineEnd: number | undefined;
  let lines = 0;
  let isUnclosed = false;
  for (let i = from; i < c.end; i = c.after(i)) {
    const token = c.tokenAt(i);
    if (token.text === ";") return { end: i, lineEnd };
    isUnclosed ||= i > from && c.isUnclosed(i - 1);
    if (i === from) continue;
    const isKeyword = token.kind === "word" && !token.isIdentifier;
    if (token.kind === "directive" || (isKeyword && STATEMENT_KEYWORDS.has(token.text))) return { end: i, lineEnd };
    if (token.startsLine && token.indent <= first.indent) {
      if (isUnclosed || ++lines > MAX_UNINDENTED_LINES || breaksBefore(c, i)) return { end: i, lineEnd };
      lineEnd ??= i;
    }
  }
  return { end: c.end, lineEnd };
}

/** Whether a line that is not indented as a continuation starts a statement, even though the two might parse as one. */
function breaksBefore(c: TokenStream, index: number): boolean {
  const last = c.tokenAt(index - 1);
  const next = c.tokenAt(index);
  if (next.kind !== "word" && next.text !== "++" && next.text !== "--") return false;
  if (OPERATOR_WORDS.has(next.text) || last.kind === "string") return false;
  if (last.text === "<") return c.tokenAt(index - 2).end === last.start;
  return last.isIdentifier || last.kind === "number" || /^([.)\]]|->|::|\+\+|--)$/.test(last.text);
}

/** Nothing if it does not parse. The range leaves the `;` out. */
export function parseContent(c: TokenStream, { from, to }: TokenRange): Fields<Statement> | undefined {
  const text = c.textAt(from);
  const rest = { from: from + 1, to };
  if (from === to || DECLARES_NOTHING.has(text)) return { kind: "empty" };
  if (text === "break" || text === "continue") return to === from + 1 ? { kind: text } : undefined;
  if (text === "goto") return to === from + 2 ? { kind: "goto", label: c.textAt(from + 1) } : undefined;
  if (text === "return" || text === "co_return") {
    const value = tryExpression(c, rest);
    return value || to === from + 1 ? { kind: "return", value, start: 0, end: 0 } : undefined;
  }
  if (ASSEMBLY.has(text)) return { kind: "expression", expression: assemblyOperands(c, rest) };
  if ((text === "emit" || text === "Q_EMIT") && c.tokenAt(from + 1).kind === "word") {
    return { kind: "expression", expression: parseExpression(c, rest) };
  }

  const declarations = parseLocalDeclarations(c, { from, to });
  if (declarations) return { kind: "declarations", declarations, start: 0, end: 0 };
  const expression = tryExpression(c, { from, to });
  return expression && { kind: "expression", expression, start: 0, end: 0 };
}

/** Assembly may change any of its operands, so each has its address taken. */
function assemblyOperands(c: TokenStream, range: TokenRange): Expression {
  const values: Expression[] = [];
  for (let i = range.from; i < range.to; i++) {
    const close = c.tokenAt(i - 1).kind === "string" && c.textAt(i) === "(" ? c.closing(i) : undefined;
    if (close === undefined) continue;
    const operand = parseExpression(c, { from: i + 1, to: close });
    values.push(c.node<Expression>(i, { kind: "unary", operator: "&", operand }, close + 1));
  }
  return opaque(c, range, values);
}

function parseLocalDeclarations(c: TokenStream, range: TokenRange): Declaration[] | undefined {
  const { from, to } = range;
  const text = c.textAt(from);
  if (text === "using" || text === "namespace")
    return c.within({ from, to: to + 1 }, text === "using" ? parseUsing : parseNamespace);
  if (c.tokenAt(from).isIdentifier && NEVER_AFTER_TYPE.has(c.textAt(from + 1))) return undefined;

  return c.within(range, () => {
    const specifiers = parseSpecifiers(c, "other");
    const { type, words } = specifiers;
    const defined = specifiers.defined ? [specifiers.defined] : [];
    if (!type) return undefined;
    if (c.done) return c.tokenAt(from).isIdentifier || text === "::" ? undefined : defined;

    const mayBeValue = type.kind === "namedType" && words.length === 0;
    // `ok && run(x);` and `f(*p)[0] = 1;`
    if (mayBeValue && ((c.text === "&&" && c.peek(2) !== "=") || (c.text === "(" && !isFunctionPointer(c))))
      return undefined;
    const variables = parseVariables(c, specifiers, from);
    if (!variables || !c.done) return undefined;
    nameAnonymousClass(c, specifiers, variables);
    return [...defined, ...variables.filter((variable) => !isPrototype(variable))];
  });
}

function isFunctionPointer(c: TokenStream): boolean {
  const parameters = c.after(c.at);
  return c.peek() === "*" && c.textAt(parameters) === "(" && c.textAt(c.after(parameters)) === "=";
}

/** `void f(int);` in a body. */
function isPrototype(declaration: Declaration): boolean {
  return declaration.kind === "variable" && declaration.type.kind === "builtinType" && declaration.type.name === "void";
}
