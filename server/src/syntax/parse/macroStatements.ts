/** Macros that head a statement and were not expanded. */
import { wordSet } from "../scan/words";
import type { Expression, Statement } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { opaque, parseArguments, parseExpression } from "./expressions";
import { splitAtCommas } from "./names";
import { isMacroName } from "./specifiers";
import { parseSubstatement } from "./statements";
import { parseVariableIn } from "./variables";

const FOREACH = wordSet("foreach Q_FOREACH BOOST_FOREACH BOOST_REVERSE_FOREACH");
const FOREVER = wordSet("forever Q_FOREVER");

/** Consumes nothing if the name here heads no statement. */
export function parseMacroStatement(c: TokenStream): Statement | undefined {
  const from = c.at;
  const name = c.text;
  c.at++;
  const inside = c.group("(");
  const headEnd = c.at;
  const body = headsStatement(c, from, inside) ? parseSubstatement(c) : undefined;
  if (!body) {
    c.at = from;
    return undefined;
  }
  if (FOREVER.has(name)) {
    const condition = c.node<Expression>(from, { kind: "literal", type: "bool", value: 1, text: name }, headEnd);
    return c.node<Statement>(from, { kind: "while", condition, body });
  }
  const loop = inside && parseForeach(c, from, inside, body);
  if (loop) return loop;

  const values = inside ? parseArguments(c, inside) : [];
  const mayHaveElse = body.kind === "block" && c.text === "else" && c.token.indent >= c.tokenAt(from).indent;
  if (!mayHaveElse || !c.tokenAt(from).startsLine)
    return c.node<Statement>(from, { kind: "macroBlock", name, arguments: values, body });
  c.at++;
  const condition = opaque(c, { from, to: headEnd }, values);
  const branches = { then: body, else: parseSubstatement(c) };
  return c.node<Statement>(from, { kind: "if", isConstexpr: false, initializer: undefined, condition, ...branches });
}

function headsStatement(c: TokenStream, from: number, inside: TokenRange | undefined): boolean {
  const head = c.tokenAt(from);
  const { token } = c;
  if (inside ? FOREACH.has(head.text) : FOREVER.has(head.text) && token.text === "{") return token.text !== ";";
  if (token.text === "{")
    return inside !== undefined || (/^[;}]$/.test(c.textAt(c.after(c.at) - 2)) && isMacroName(c, head.text));
  if (!inside || token.kind !== "word" || !isMacroName(c, head.text)) return false;
  return token.startsLine ? token.indent > head.indent : /for|each|loop|repeat|while/i.test(head.text);
}

/** An unknown `*FOR_EACH*` macro is a loop only if its first argument declares a variable, as argument orders vary. */
function parseForeach(c: TokenStream, from: number, inside: TokenRange, body: Statement): Statement | undefined {
  const macro = c.textAt(from);
  const [first, second] = /for_?each/i.test(macro) ? splitAtCommas(c, inside, "type") : [];
  if (!first || !second) return undefined;
  const declared = parseVariableIn(c, first);
  const isDeclared = (declared?.name ?? declared?.bindings) !== undefined;
  if (!FOREACH.has(macro) && !(isDeclared && second.to === inside.to)) return undefined;
  const variable = declared && isDeclared ? declared : parseExpression(c, first);
  const range = parseExpression(c, { from: second.from, to: inside.to });
  return c.node<Statement>(from, { kind: "rangeFor", initializer: undefined, variable, range, body, macro });
}
