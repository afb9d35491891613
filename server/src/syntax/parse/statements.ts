import { MAX_ELSE_IF_CHAIN } from "../limits";
import { conditionalOf } from "../scan/directives";
import type { Block, Condition, Expression, If, PreprocessorIf, Statement, Try } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { opaque, parseExpression } from "./expressions";
import { parseMacroStatement } from "./macroStatements";
import { brokenStatement, parseContent, parseSimpleStatement } from "./simpleStatements";
import { isMacroName, skipAttributes, skipMacro } from "./specifiers";
import { parseParameters, parseVariableIn } from "./variables";

/** Consumes nothing if there is no block. */
export function parseBlock(c: TokenStream): Block | undefined {
  const from = c.at;
  const inside = c.group("{");
  return (
    inside && c.node<Block>(from, { kind: "block", statements: c.within(inside, parseStatements), start: 0, end: 0 })
  );
}

/** Stops at the next branch of the `#if` that it is in. */
export function parseStatements(c: TokenStream, isBranch = false): Statement[] {
  const statements: Statement[] = [];
  while (!c.done && !(isBranch && c.token.kind === "directive" && conditionalOf(c.token)?.role !== "open"))
    statements.push(parseStatement(c));
  // The copy drops the spare capacity that `push` leaves in an array.
  return statements.slice();
}

export function parseStatement(c: TokenStream): Statement {
  const from = c.at;
  if (c.isTooDeep()) {
    c.at = c.end;
    return brokenStatement(c, from);
  }
  skipAttributes(c);
  if (c.done) return c.node<Statement>(from, { kind: "empty" });
  const start = c.at;
  const parse = parserFor(c);
  const statement = parse(c);
  if (statement) return statement;
  // The rest of a broken head's line goes with it, and so does a block that opens there.
  if (c.at <= start + 1) for (c.at = start + 1; !c.done && !c.token.startsLine;) c.skip();
  return brokenStatement(c, start);
}

function parserFor(c: TokenStream): (c: TokenStream) => Statement | undefined {
  const { token } = c;
  switch (token.text) {
    case "{":
      return parseBlock;
    case "if":
      return parseIf;
    case "for":
      return parseFor;
    case "while":
      return parseWhile;
    case "do":
      return parseDo;
    case "switch":
      return parseSwitch;
    case "try":
      return parseTry;
    case "__try":
      return parseStructuredTry;
    case "case":
    case "default":
      return parseCase;
    case "else":
    case "catch":
      return skipStrayClause;
  }
  if (token.kind === "directive") return parsePreprocessorIf;
  if (!token.isIdentifier) return parseSimpleStatement;
  return c.peek() === ":" ? parseLabel : parseNamedStatement;
}

function parseNamedStatement(c: TokenStream): Statement {
  return parseMacroStatement(c) ?? parseSimpleStatement(c);
}

/** The statement under an `if` or a loop. Labels in front of it make it a block, as they are nodes of their own. */
export function parseSubstatement(c: TokenStream): Statement | undefined {
  if (c.done) return undefined;
  const from = c.at;
  const statements: Statement[] = [];
  // A block counts its own level.
  const levels = c.text === "{" ? 0 : 1;
  c.depth += levels;
  do statements.push(parseStatement(c));
  while (!c.done && /^(case|label)$/.test(statements.at(-1)!.kind));
  c.depth -= levels;
  return statements.length === 1 ? statements[0] : c.node<Block>(from, { kind: "block", statements });
}

/** A loop, since chains of `else if` are far longer than nesting is deep. */
function parseIf(c: TokenStream): Statement | undefined {
  const links: { from: number; isConstexpr: boolean; head: ControlClause; then: Statement }[] = [];
  const { elseIfDepth } = c;
  let last: Statement | undefined;
  for (;;) {
    const from = c.at++;
    const isConstexpr = c.accept("constexpr");
    const head = parseConsteval(c) ?? parseHead(c);
    const then = head && parseSubstatement(c);
    if (!then) {
      if (links.length > 0) last = brokenStatement(c, from);
      break;
    }
    links.push({ from, isConstexpr, head, then });
    if (!c.accept("else")) break;
    if (c.text === "if" && ++c.elseIfDepth < MAX_ELSE_IF_CHAIN) continue;
    last = c.text === "if" ? skipChain(c) : (parseSubstatement(c) ?? brokenStatement(c, c.at - 1));
    break;
  }
  c.elseIfDepth = elseIfDepth;
  return links.reduceRight<Statement | undefined>(
    (otherwise, { from, isConstexpr, head: { initializer, condition }, then }) =>
      c.node<If>(from, { kind: "if", isConstexpr, initializer, condition, then, else: otherwise, start: 0, end: 0 }),
    last,
  );
}

function skipChain(c: TokenStream): Statement {
  const from = c.at;
  do c.skip();
  while (!c.done && !(/^[;}]$/.test(c.peek(-1)) && c.text !== "else"));
  c.reportLimit({ from, to: c.at }, `Branches past ${MAX_ELSE_IF_CHAIN} in one \`else if\` chain are not checked.`);
  return brokenStatement(c, from);
}

interface ControlClause {
  initializer: Statement | undefined;
  condition: Condition;
}

function parseConsteval(c: TokenStream): ControlClause | undefined {
  const from = c.at;
  if (c.text !== "consteval" && c.peek() !== "consteval") return undefined;
  c.at += c.text === "consteval" ? 1 : 2;
  return { initializer: undefined, condition: opaque(c, { from, to: c.at }, []) };
}

function parseHead(c: TokenStream): ControlClause | undefined {
  // `if UNLIKELY(x)`, where the macro brings the parentheses.
  const from = c.at;
  if (c.token.isIdentifier && c.peek() === "(" && isMacroName(c, c.text)) {
    skipMacro(c);
    return { initializer: undefined, condition: parseExpression(c, { from, to: c.at }) };
  }
  const inside = c.group("(");
  if (!inside) return undefined;
  const semicolon = c.find(";", inside);
  if (semicolon === undefined) return { initializer: undefined, condition: parseCondition(c, inside) };
  return {
    initializer: parseInitializer(c, inside.from, semicolon),
    condition: parseCondition(c, { from: semicolon + 1, to: inside.to }),
  };
}

function parseInitializer(c: TokenStream, from: number, semicolon: number): Statement | undefined {
  if (from === semicolon) return undefined;
  const fields = parseContent(c, { from, to: semicolon });
  c.sawError ||= !fields;
  return c.node<Statement>(from, fields ?? { kind: "broken" }, semicolon + 1);
}

function parseCondition(c: TokenStream, range: TokenRange): Condition {
  const mayDeclare = (c.find("=", range) ?? c.find("{", range)) !== undefined;
  const variable = mayDeclare ? parseVariableIn(c, range) : undefined;
  return variable?.initializer && (variable.name ?? variable.bindings) ? variable : parseExpression(c, range);
}

function parseWhile(c: TokenStream): Statement | undefined {
  const from = c.at++;
  const condition = parseHead(c)?.condition;
  const body = condition && parseSubstatement(c);
  return body && c.node<Statement>(from, { kind: "while", condition, body });
}

function parseDo(c: TokenStream): Statement | undefined {
  const from = c.at++;
  const body = parseSubstatement(c);
  const inside = body && c.accept("while") ? c.group("(") : undefined;
  if (!body || !inside) return undefined;
  c.accept(";");
  return c.node<Statement>(from, { kind: "do", body, condition: parseExpression(c, inside) });
}

function parseSwitch(c: TokenStream): Statement | undefined {
  const from = c.at++;
  const head = parseHead(c);
  const body = head && parseSubstatement(c);
  return (
    body && c.node<Statement>(from, { kind: "switch", initializer: head.initializer, subject: head.condition, body })
  );
}

function parseFor(c: TokenStream): Statement | undefined {
  const from = c.at++;
  c.accept("co_await");
  const inside = c.group("(");
  const body = inside && parseSubstatement(c);
  if (!body) return undefined;

  const first = c.find(";", inside);
  const initializer = first === undefined ? undefined : parseInitializer(c, inside.from, first);
  const rest = { from: first === undefined ? inside.from : first + 1, to: inside.to };
  const second = c.find(";", rest);
  if (second !== undefined) {
    const condition = rest.from < second ? parseCondition(c, { from: rest.from, to: second }) : undefined;
    const step = second + 1 < rest.to ? parseExpression(c, { from: second + 1, to: rest.to }) : undefined;
    return c.node<Statement>(from, { kind: "for", initializer, condition, step, body });
  }
  const colon = c.find(":", rest);
  const variable = colon === undefined ? undefined : parseVariableIn(c, { from: rest.from, to: colon });
  if (colon === undefined || !variable) return undefined;
  const range = parseExpression(c, { from: colon + 1, to: rest.to });
  return c.node<Statement>(from, { kind: "rangeFor", initializer, variable, range, body, macro: undefined });
}

function parseTry(c: TokenStream): Statement | undefined {
  const from = c.at++;
  const body = parseBlock(c);
  return body && c.node<Statement>(from, { kind: "try", body, handlers: parseHandlers(c) });
}

/** Windows' `__try {} __except (filter) {}` and `__try {} __finally {}`. */
function parseStructuredTry(c: TokenStream): Statement | undefined {
  const from = c.at++;
  const body = parseBlock(c);
  const isFinally = c.accept("__finally");
  // libstdc++ has `__try` and `__catch` as macros for the keywords.
  if (c.accept("__except") || c.accept("__catch")) c.group("(");
  const second = body && parseBlock(c);
  if (!second) return undefined;
  if (isFinally) return c.node<Block>(from, { kind: "block", statements: [body, second] });
  return c.node<Statement>(from, { kind: "try", body, handlers: [{ parameter: undefined, body: second }] });
}

export function parseHandlers(c: TokenStream): Try["handlers"] {
  const handlers: Try["handlers"] = [];
  while (c.accept("catch")) {
    const inside = c.group("(");
    const body = parseBlock(c);
    if (body) handlers.push({ parameter: inside && parseParameters(c, inside)[0], body });
  }
  return handlers;
}

function parseCase(c: TokenStream): Statement | undefined {
  const from = c.at++;
  while (!c.done && !/^([:;]|case|default)$/.test(c.text)) c.skip();
  const range = { from: from + 1, to: c.at };
  if (!c.accept(":")) {
    c.at = from;
    return undefined;
  }
  let value: Expression | undefined;
  if (c.textAt(from) === "case")
    value = c.find("...", range) === undefined ? parseExpression(c, range) : opaque(c, range, []);
  return c.node<Statement>(from, { kind: "case", value, start: 0, end: 0 });
}

function parseLabel(c: TokenStream): Statement {
  const from = c.at;
  c.at += 2;
  return c.node<Statement>(from, { kind: "label", name: c.textAt(from) });
}

/** An `else` or `catch` whose first half was broken. */
function skipStrayClause(c: TokenStream): undefined {
  c.at++;
  c.group("(");
  parseSubstatement(c);
  return undefined;
}

function parsePreprocessorIf(c: TokenStream): Statement {
  const from = c.at;
  const branches: PreprocessorIf["branches"] = [];
  c.depth++;
  while (!c.done) {
    const conditional = conditionalOf(c.token);
    c.at++;
    if (!conditional || conditional.role === "close") break;
    const { condition, negated } = conditional;
    branches.push({ condition, negated, statements: parseStatements(c, true) });
  }
  c.depth--;
  return c.node<Statement>(from, branches.length > 0 ? { kind: "preprocessorIf", branches } : { kind: "empty" });
}
