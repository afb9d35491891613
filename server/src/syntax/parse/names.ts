import { MAX_NESTING, MAX_SHARED_NAMES, MAX_TEMPLATE_TOKENS } from "../limits";
import { looksLikeMacro, wordSet } from "../scan/words";
import type { NamePart, QualifiedName, TemplateArgument } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { parseExpression } from "./expressions";
import { parseTypeIn } from "./types";

/** In an expression `<` may be a comparison. In a type it is not. */
export type NamePlace = "type" | "expression";

const NEVER_IN_TEMPLATE = wordSet("; { } ) ] = += -= >>= >=");
const ONLY_IN_COMPARISON = wordSet("|| && ? << and or");
const AFTER_TEMPLATE = wordSet("( { :: ) ] } , ; == != && || ? : . ...");
const AFTER_RVALUE_REFERENCE = wordSet("> , ...");

/** Consumes nothing if there is no name. */
export function parseName(c: TokenStream, place: NamePlace): QualifiedName | undefined {
  const from = c.at;
  const global = c.accept("::");
  const parts = parseNameParts(c, place);
  if (parts.length > 0) return c.node<QualifiedName>(from, { parts, global, start: 0, end: 0 });
  c.at = from;
  return undefined;
}

export function parseNameParts(c: TokenStream, place: NamePlace): NamePart[] {
  const next = c.peek();
  if (c.token.isIdentifier && next !== "::" && next !== "<") return plainName(c.tokenAt(c.at++).text);

  const parts: NamePart[] = [];
  for (let end = c.at; ; c.at++) {
    const part = parsePart(c, place);
    if (!part) {
      c.at = end;
      break;
    }
    parts.push(part);
    end = c.at;
    if (c.text !== "::" || parts.length > MAX_NESTING) break;
    // `EXPORT ::a::B` is a macro and then a name.
    const last = c.tokenAt(end - 1);
    if (place === "type" && last.end < c.token.start && looksLikeMacro(last.text)) break;
  }
  // The copy drops the spare capacity that `push` leaves in an array.
  return parts.slice();
}

const plainNames = new Map<string, NamePart[]>();

/** Parts have no span and never change, so that the million uses of a few thousand names can share them. */
function plainName(name: string): NamePart[] {
  let parts = plainNames.get(name);
  if (!parts) {
    if (plainNames.size >= MAX_SHARED_NAMES) plainNames.clear();
    plainNames.set(name, (parts = [{ name }]));
  }
  return parts;
}

function parsePart(c: TokenStream, place: NamePlace): NamePart | undefined {
  const isTemplate = c.text === "template" && c.peek(2) === "<" && c.accept("template");
  let name = c.text;
  if (c.token.isIdentifier) c.at++;
  else if (name === "operator") name = operatorName(c);
  else if (name === "~" && c.tokenAt(c.at + 1).isIdentifier) {
    name += c.peek();
    c.at += 2;
  } else return undefined;

  const close = c.text === "<" ? templateEnd(c, c.at, isTemplate ? "type" : place) : undefined;
  if (close === undefined) return plainName(name)[0];
  const templateArguments = parseTemplateArguments(c, { from: c.at + 1, to: close });
  c.at = close + 1;
  return { name, templateArguments };
}

function operatorName(c: TokenStream): string {
  let name = "operator";
  c.at++;
  if (c.text === "(" && c.peek() === ")") {
    c.at += 2;
    return "operator()";
  }
  const isSymbol = c.token.kind === "punctuator" && c.text !== "::";
  for (const from = c.at; !c.done && !/^[(;{})]$/.test(c.text); c.at++) {
    if (isSymbol && c.at > from && c.text !== "]" && !(c.text === ">" && name === "operator>")) break;
    name += (c.token.kind === "word" && /\w$/.test(name) ? " " : "") + c.text;
  }
  return name;
}

/** The `>` that closes the `<` at `open`, if they read as a template's arguments. */
export function templateEnd(c: TokenStream, open: number, place: NamePlace): number | undefined {
  const limit = Math.min(c.end, open + MAX_TEMPLATE_TOKENS);
  let depth = 1;
  for (let i = open + 1; i < limit; i = c.after(i)) {
    const text = c.textAt(i);
    if (text === "<" && c.tokenAt(i - 1).kind === "word") depth++;
    else if (text === ">" && --depth === 0) {
      const next = c.textAt(i + 1);
      return place === "type" || next === "" || AFTER_TEMPLATE.has(next) ? i : undefined;
    } else if (NEVER_IN_TEMPLATE.has(text)) {
      const isPartOfArgument = text === "{" ? c.textAt(i + 1) === "}" : text === ">=" && place === "type";
      if (!isPartOfArgument) return undefined;
    } else if (place === "expression" && depth === 1 && ONLY_IN_COMPARISON.has(text)) {
      if (text !== "&&" || !AFTER_RVALUE_REFERENCE.has(c.textAt(i + 1))) return undefined;
    }
  }
  return undefined;
}

/** The next `,` or `;` outside brackets, template arguments and the middle of `a ? b : c`, or else `to`. */
export function itemEnd(c: TokenStream, { from, to }: TokenRange, place: NamePlace): number {
  let openConditionals = 0;
  for (let i = from; i < to; i = c.after(i)) {
    const text = c.textAt(i);
    if (text === ";" || (text === "," && openConditionals === 0)) return i;
    if (text === "?" && i > from) openConditionals++;
    else if (text === ":" && openConditionals > 0) openConditionals--;
    else if (text === "<" && c.tokenAt(i - 1).kind === "word") i = templateEnd(c, i, place) ?? i;
  }
  return to;
}

export function splitAtCommas(c: TokenStream, { from, to }: TokenRange, place: NamePlace): TokenRange[] {
  const items: TokenRange[] = [];
  for (let start = from; start < to;) {
    let end = itemEnd(c, { from: start, to }, place);
    while (end < to && c.textAt(end) === ";") end = itemEnd(c, { from: end + 1, to }, place);
    items.push({ from: start, to: end });
    start = end + 1;
  }
  return items;
}

function parseTemplateArguments(c: TokenStream, range: TokenRange): TemplateArgument[] {
  let parsed = c.templateArguments.get(range.from);
  if (!parsed) {
    parsed = c.isTooDeep(range) ? [] : splitAtCommas(c, range, "type").map((item) => parseTemplateArgument(c, item));
    c.templateArguments.set(range.from, parsed);
  }
  return parsed;
}

export function parseTemplateArgument(c: TokenStream, range: TokenRange): TemplateArgument {
  return parseTypeIn(c, range) ?? parseExpression(c, range);
}
