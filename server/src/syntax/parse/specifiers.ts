/** The words before a declarator: its type, its storage class, attributes, and macros that stand for any of those. */
import { copyWith } from "../copy";
import {
  ATTRIBUTE_KEYWORDS,
  BUILTIN_TYPES,
  CLASS_KEYS,
  DECLTYPE_KEYWORDS,
  looksLikeMacro,
  SPECIFIERS,
  wordSet,
} from "../scan/words";
import type { Declaration, TypeSyntax } from "../tree";
import { parseClassOrEnum } from "./classes";
import type { TokenStream } from "./tokenStream";
import { parseExpression } from "./expressions";
import { parseName, parseNameParts } from "./names";

export interface Specifiers {
  type: TypeSyntax | undefined;
  /** Such as `static` and `typedef`, and `noreturn` for any spelling of that. */
  words: string[];
  /** A class or enum that is defined in place. */
  defined: Declaration | undefined;
}

const NO_RETURN = /no_?return/i;
const AFTER_DECLARATOR_NAME = wordSet("override final");
const POINTER_OPERATORS = wordSet("* & &&");

export function isMacroName(c: TokenStream, name: string): boolean {
  return looksLikeMacro(name) || c.context.macros.has(name);
}

/** Passes `[[…]]`, `__attribute__((…))` and their kin. */
export function skipAttributes(c: TokenStream, words?: string[]): boolean {
  const start = c.at;
  for (;;) {
    const from = c.at;
    if (c.text === "[" && c.peek() === "[" && c.textAt(c.after(from + 1)) === "]") c.skip();
    else if (!c.token.isIdentifier && ATTRIBUTE_KEYWORDS.has(c.text)) skipMacro(c);
    else return c.at > start;
    noteNoReturn(c, from, words);
  }
}

/** Passes a word and its arguments, if it has any. */
export function skipMacro(c: TokenStream, words?: string[]): void {
  const from = c.at++;
  c.group("(");
  noteNoReturn(c, from, words);
}

function noteNoReturn(c: TokenStream, from: number, words: string[] | undefined): void {
  if (!words) return;
  for (let i = from; i < c.at; i++) {
    const { kind, text } = c.tokenAt(i);
    if (kind !== "word") continue;
    const definitions = c.context.macros.get(text) ?? [];
    if (NO_RETURN.test(text) || definitions.some(({ replacement }) => NO_RETURN.test(replacement)))
      words.push("noreturn");
  }
}

/** Stops before a name that can only be the declarator, so a constructor has no type. */
export function parseSpecifiers(c: TokenStream, place: "member" | "other", className?: string): Specifiers {
  const result: Specifiers = { type: undefined, words: [], defined: undefined };
  const { words } = result;
  const builtin: string[] = [];
  let from = c.at;
  let to = c.at;
  for (;;) {
    const { token, at } = c;
    const { text } = token;
    if (skipAttributes(c, words)) continue;
    if (SPECIFIERS.has(text)) {
      words.push(text === "_Noreturn" ? "noreturn" : text);
      c.at++;
      if (text === "explicit") c.group("(");
      if (text === "extern" && c.token.kind === "string") c.at++;
      if (text === "const" || text === "volatile") to = c.at;
      else if (from === at) from = c.at;
    } else if (BUILTIN_TYPES.has(text) && (!result.type || place === "member")) {
      builtin.push(text);
      to = ++c.at;
    } else if (
      token.isIdentifier &&
      text !== className &&
      isDecoration(c, result.type !== undefined || builtin.length > 0)
    ) {
      skipMacro(c, words);
      if (from === at) from = c.at;
    } else if (result.type || builtin.length > 0 || !parseNamedType(c, result, place)) break;
    else {
      to = c.at;
      // After a class whose `;` is yet to be typed, the next line starts a new declaration.
      if (result.defined && c.token.startsLine) break;
    }
  }

  const isConst = words.includes("const") || words.includes("constexpr");
  if (builtin.length > 0)
    result.type = c.node<TypeSyntax>(from, { kind: "builtinType", name: builtin.join(" "), start: 0, end: 0 }, to);
  else if (result.type && isConst) result.type = c.node<TypeSyntax>(from, copyWith(result.type, {}), to);
  if (result.type && isConst) result.type.isConst = true;
  return result;
}

function parseNamedType(c: TokenStream, result: Specifiers, place: "member" | "other"): boolean {
  const from = c.at;
  const { text } = c;
  if (CLASS_KEYS.has(text) || text === "enum") Object.assign(result, parseClassOrEnum(c));
  else if (c.accept("auto")) result.type = c.node<TypeSyntax>(from, { kind: "autoType" });
  else if (DECLTYPE_KEYWORDS.has(text)) result.type = parseDecltype(c);
  else {
    c.accept("typename");
    const name = parseName(c, "type");
    const last = name?.parts.at(-1)?.name ?? "";
    const isDeclarator = /^(~|operator\b)/.test(last) || (place === "member" && c.text === "(" && !opensDeclarator(c));
    if (name && !isDeclarator)
      result.type = c.node<TypeSyntax>(
        from,
        c.accept("auto") ? { kind: "autoType" } : { kind: "namedType", name, start: 0, end: 0 },
      );
  }
  if (!result.type) c.at = from;
  return result.type !== undefined;
}

export function parseDecltype(c: TokenStream): TypeSyntax | undefined {
  const from = c.at++;
  const inside = c.group("(");
  if (!inside) return undefined;
  const operand = c.textAt(inside.from) === "auto" ? undefined : parseExpression(c, inside);
  const members = c.accept("::") ? parseNameParts(c, "type") : [];
  return c.node<TypeSyntax>(from, { kind: "decltype", operand, members });
}

/** At the `(` of `(*f)(int)`, `(&a)[3]` or `(C::*f)()`. */
export function opensDeclarator(c: TokenStream): boolean {
  const next = c.textAt(c.after(c.at));
  if (c.text !== "(" || (next !== "(" && next !== "[")) return false;
  let i = c.at + 1;
  while (c.tokenAt(i).kind === "word" || c.textAt(i) === "::") i++;
  const isAfterName = i === c.at + 1 || c.textAt(i - 1) === "::" || looksLikeMacro(c.textAt(i - 1));
  return isAfterName && POINTER_OPERATORS.has(c.textAt(i));
}

/** Whether the word here is a macro such as `EXPORT` or `WINAPI`, with the type or the name still to come. */
export function isDecoration(c: TokenStream, hasType: boolean): boolean {
  const hasArguments = c.peek() === "(";
  const after = hasArguments ? c.after(c.at + 1) : c.at + 1;
  const next = c.tokenAt(after);
  const continues = next.kind === "word" || next.text === "::" || next.text === "[" || next.text === "~";
  if (!continues && !(hasType && POINTER_OPERATORS.has(next.text))) return false;
  if (!isMacroName(c, c.text)) return false;
  if (next.text === "[") return !hasType && c.textAt(after + 1) === "[";
  if (next.text === "::" && (hasType || c.token.end === next.start)) return false;
  if (hasType) {
    const isName = hasArguments || AFTER_DECLARATOR_NAME.has(next.text) || ATTRIBUTE_KEYWORDS.has(next.text);
    return !isName && (!looksLikeMacro(next.text) || c.tokenAt(after + 1).isIdentifier);
  }
  if (hasArguments) return c.textAt(after + 1) !== "" && !/^[;=,]$/.test(c.textAt(after + 1));
  return typeFollows(c, after);
}

function typeFollows(c: TokenStream, from: number): boolean {
  if (c.isTooDeep()) return false;
  return c.within({ from, to: c.end }, () => {
    while (c.text === "const" || c.text === "volatile") c.at++;
    const first = c.token;
    if (first.text === "operator") return false;
    if (!first.isIdentifier && first.text !== "::") return first.kind === "word" || first.text === "~";
    if (first.startsLine && looksLikeMacro(first.text)) return true;
    const name = parseName(c, "type");
    if (POINTER_OPERATORS.has(c.text)) return true;
    if (c.token.kind !== "word" || ATTRIBUTE_KEYWORDS.has(c.text)) return false;
    // In `HANDLE h GUARDED_BY(m)` the first word is the type.
    return !(looksLikeMacro(c.text) && name?.parts.length === 1 && /^[a-z_]/.test(first.text));
  });
}
