import { spell } from "../scan/token";
import { looksLikeMacro, wordSet } from "../scan/words";
import type { FunctionDeclaration, Node, QualifiedName, TypeSyntax } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { splitAtCommas, templateEnd } from "./names";
import { isMacroName, skipAttributes, skipMacro } from "./specifiers";
import { opaqueType, parseSimpleType } from "./types";
import { parseParameters, startsNextLine } from "./variables";

export interface FunctionHead {
  from: number;
  name: QualifiedName;
  returnType: TypeSyntax | undefined;
  words: string[];
  /** Missing where a macro supplies them, as `TEST(A, b)` does. */
  parameters: TokenRange | undefined;
  /** Set where a macro call stands in place of the name. */
  macroArguments?: TokenRange;
}

const QUALIFIERS = wordSet("const volatile & && override final noexcept throw mutable constexpr consteval static asm");

/** After the parameters. */
export function parseFunction(c: TokenStream, head: FunctionHead): FunctionDeclaration {
  const { parameters, macroArguments } = head;
  const { qualifiers, returnType = head.returnType } = parseFunctionTail(c);
  const words = [...head.words, ...qualifiers];
  const body = parseBodySpan(c);
  if (!body && c.accept("=")) c.at++;
  if (!body) c.accept(";");
  return c.node<FunctionDeclaration>(head.from, {
    kind: "function",
    name: head.name,
    macroArguments:
      macroArguments && splitAtCommas(c, macroArguments, "type").map(({ from, to }) => spell(c.tokens.slice(from, to))),
    templateParameters: [],
    returnType,
    parameters: parameters ? parseParameters(c, parameters) : [],
    isVariadic: parameters !== undefined && c.find("...", parameters) !== undefined,
    isConst: qualifiers.includes("const"),
    isStatic: words.includes("static"),
    isVirtual: (words.includes("virtual") || words.includes("override")) && !words.includes("final"),
    isNoReturn: words.includes("noreturn"),
    body,
    start: 0,
    end: 0,
  });
}

/** At the `{` after a signature that did not parse, whose name is at `nameIndex`. */
export function parseBodyOnly(c: TokenStream, from: number, nameIndex: number): FunctionDeclaration {
  let nameStart = nameIndex;
  while (nameStart - 2 >= from && c.textAt(nameStart - 1) === "::") nameStart -= 2;
  const parts = c.tokens.slice(nameStart, nameIndex + 1).flatMap(({ text }) => (text === "::" ? [] : { name: text }));
  const name = c.node<QualifiedName>(nameStart, { parts, global: false }, nameIndex + 1);
  const parameters = { from: nameIndex + 2, to: c.closing(nameIndex + 1) ?? c.at };
  const returnType = opaqueType(c, from, nameStart);
  return parseFunction(c, { from, name, returnType, words: [], parameters });
}

/** What stands between the parameters of a function or lambda and its body. */
export function parseFunctionTail(c: TokenStream): { qualifiers: string[]; returnType: TypeSyntax | undefined } {
  const qualifiers: string[] = [];
  let returnType: TypeSyntax | undefined;
  for (;;) {
    const { text } = c;
    if (QUALIFIERS.has(text) && !(text === "static" && c.token.startsLine)) {
      qualifiers.push(text);
      skipMacro(c);
    } else if (c.accept("->")) returnType = parseSimpleType(c);
    else if (text === "requires") skipRequiresClause(c);
    else if (c.token.isIdentifier && isTrailingMacro(c)) {
      if (/OVERRIDE$/.test(text)) qualifiers.push("override");
      skipMacro(c, qualifiers);
    } else if (!skipAttributes(c, qualifiers)) return { qualifiers, returnType };
  }
}

function isTrailingMacro(c: TokenStream): boolean {
  if (!c.token.startsLine) return true;
  const after = c.peek() === "(" ? c.after(c.at + 1) : c.at + 1;
  return isMacroName(c, c.text) && (!startsNextLine(c) || /^([{;:=]|->)$/.test(c.textAt(after)));
}

export function skipRequiresClause(c: TokenStream): void {
  do {
    c.at++;
    c.accept("!");
    if (c.accept("requires")) {
      c.group("(");
      c.group("{");
    } else if (!c.group("(")) {
      do {
        if (c.token.kind === "word") c.at++;
        if (c.text === "<") c.at = (templateEnd(c, c.at, "type") ?? c.at) + 1;
      } while (c.accept("::"));
    }
  } while (/^(&&|\|\||and|or)$/.test(c.text));
}

function parseBodySpan(c: TokenStream): Node | undefined {
  const from = c.at;
  const isTry = c.accept("try");
  if (c.text === ":") skipMemberInitializers(c);
  if (!c.group("{")) {
    c.at = from;
    return undefined;
  }
  while (isTry && c.accept("catch")) {
    c.group("(");
    c.group("{");
  }
  // Bodies are parsed later from the file's text, which does not hold one that a macro wrote.
  return c.tokenAt(from).fromMacro ? undefined : c.node<Node>(from, {});
}

/** Stops at the body: the first `{` that does not follow a member's name, or that no `,`, `{` or `...` follows. */
export function skipMemberInitializers(c: TokenStream): void {
  while (!c.done && c.text !== ";") {
    if (c.text === "{") {
      const previous = c.tokenAt(c.at - 1);
      const isAfterName = previous.kind === "word" || previous.text === ">";
      if (!isAfterName || !/^([,{]|\.\.\.)$/.test(c.textAt(c.after(c.at)))) return;
    }
    c.skip();
  }
}

/** `Table t(10);` and `Table t(kSize);` outside a class are variables. */
export function holdsArguments(c: TokenStream, inside: TokenRange): boolean {
  return splitAtCommas(c, inside, "type").some(({ from, to }) => {
    const { kind, text } = c.tokenAt(from);
    if (kind !== "word") return text === "[" ? c.textAt(from + 1) !== "[" : text !== "::" && text !== "...";
    if (c.find("<<", { from, to: c.find("=", { from, to }) ?? to }) !== undefined) return true;
    if (/^(true|false|nullptr|new|sizeof)$/.test(text) || /^(\.|->|[-+/])$/.test(c.textAt(from + 1))) return true;
    return to === from + 1 && (/^k[A-Z]/.test(text) || (looksLikeMacro(text) && text.includes("_")));
  });
}
