/** Declarations in a file, a namespace or a class. Function bodies are passed over. */
import { spanOf } from "../scan/token";
import { ACCESS_LABELS, SIGNAL_LABELS, wordSet } from "../scan/words";
import type {
  AliasDeclaration,
  Declaration,
  NamespaceAlias,
  NamespaceDeclaration,
  QualifiedName,
  TemplateParameter,
  UsingDeclaration,
} from "../tree";
import { type FunctionHead, holdsArguments, parseBodyOnly, parseFunction, skipRequiresClause } from "./functions";
import { itemEnd, parseName, parseTemplateArgument, splitAtCommas, templateEnd } from "./names";
import { type Specifiers, isMacroName, parseSpecifiers, skipAttributes, skipMacro } from "./specifiers";
import type { TokenRange, TokenStream } from "./tokenStream";
import { parseDeclarator, typeIn } from "./types";
import { parseVariables } from "./variables";

/** The name of the class whose members are being read, empty if it has none. Missing outside classes. */
type Owner = string | undefined;

const IGNORED = wordSet("static_assert _Static_assert concept asm __asm__");
const STARTS_DECLARATION = wordSet("namespace template using typedef");

export function parseDeclarations(c: TokenStream, range: TokenRange, owner: Owner): Declaration[] {
  if (c.isTooDeep(range)) return [];
  return c.within(range, () => {
    const declarations: Declaration[] = [];
    let inSignals = false;
    while (!c.done) {
      const from = c.at;
      if (ACCESS_LABELS.has(c.text) && (c.peek() === ":" || c.peek(2) === ":")) inSignals = SIGNAL_LABELS.has(c.text);
      const parsed = parseDeclaration(c, owner);
      if (inSignals)
        for (const declaration of parsed ?? []) if (declaration.kind === "function") declaration.isSignal = true;
      if (parsed && c.at > from) for (const declaration of parsed) declarations.push(declaration);
      else {
        c.at = from;
        declarations.push(...recover(c));
      }
    }
    return declarations;
  });
}

function parseDeclaration(c: TokenStream, owner: Owner): Declaration[] | undefined {
  if (c.accept(";") || skipAccessLabel(c) || skipModuleSyntax(c)) return [];
  const { text } = c;
  if (text === "template") return parseTemplate(c, owner);
  if (text === "using") return parseUsing(c);
  if (text === "namespace" || (text === "inline" && c.peek() === "namespace")) return parseNamespace(c);
  if (text === "extern" && c.peek(2) === "{") return parseNamespace(c);
  if (IGNORED.has(text) || (text === "extern" && c.peek() === "template")) {
    c.at = c.find(";", c.rest) ?? c.end;
    return [];
  }
  return parseOrdinary(c, owner);
}

function skipAccessLabel(c: TokenStream): boolean {
  const length = c.peek() === ":" ? 2 : c.peek(2) === ":" && ACCESS_LABELS.has(c.text) ? 3 : 0;
  if (!ACCESS_LABELS.has(c.text) && !c.token.isIdentifier) return false;
  c.at += length;
  return length > 0;
}

function skipModuleSyntax(c: TokenStream): boolean {
  if (c.text === "export") {
    c.at += c.peek() === "{" ? 2 : 1;
    return true;
  }
  if ((c.text !== "import" && c.text !== "module") || c.peek() === "::") return false;
  c.at = c.find(";", c.rest) ?? c.end;
  return true;
}

export function parseNamespace(c: TokenStream): Declaration[] | undefined {
  const from = c.at;
  const isTransparent = c.text !== "namespace";
  c.at += isTransparent ? 2 : 1;
  const path: string[] = [];
  skipAttributes(c);
  do {
    const isInline = c.accept("inline");
    const name = c.identifier()?.name;
    if (name !== undefined && !isInline && !isTransparent) path.push(name);
  } while (c.accept("::"));

  if (c.accept("=")) {
    const [name = ""] = path;
    const target = parseName(c, "type");
    return target && c.accept(";")
      ? [c.node<NamespaceAlias>(from, { kind: "namespaceAlias", name, target })]
      : undefined;
  }
  while (c.token.kind === "word" && !c.token.startsLine) skipMacro(c);
  const body = c.group("{");
  if (!body) return undefined;
  return [
    c.node<NamespaceDeclaration>(from, {
      kind: "namespace",
      path,
      isAnonymous: !isTransparent && path.length === 0,
      members: parseDeclarations(c, body, undefined),
    }),
  ];
}

export function parseUsing(c: TokenStream): Declaration[] | undefined {
  const from = c.at++;
  const kind = c.accept("namespace") ? "usingNamespace" : "using";
  if (c.text === "typename" || c.text === "enum") c.at++;
  const names: QualifiedName[] = [];
  do {
    const name = parseName(c, "type");
    if (!name) return undefined;
    names.push(name);
    c.accept("...");
  } while (c.accept(","));
  skipAttributes(c);
  while (c.token.isIdentifier && !c.token.startsLine) skipMacro(c);

  if (!c.accept("="))
    return c.accept(";") ? names.map((name) => c.node<UsingDeclaration>(from, { kind, name })) : undefined;
  const range = { from: c.at, to: itemEnd(c, c.rest, "type") };
  const type = typeIn(c, range);
  c.at = range.to;
  c.accept(";");
  const name = names[0]?.parts[0]?.name ?? "";
  return [c.node<AliasDeclaration>(from, { kind: "alias", name, templateParameters: [], type })];
}

function parseTemplate(c: TokenStream, owner: Owner): Declaration[] | undefined {
  const { start } = c.token;
  const parameters: TemplateParameter[] = [];
  while (c.accept("template")) {
    const list = templateParameterList(c);
    if (!list) continue;
    for (const item of splitAtCommas(c, list, "type")) parameters.push(parseTemplateParameter(c, item));
    if (c.text === "requires") skipRequiresClause(c);
  }
  const declarations = parseDeclaration(c, owner);
  const [first] = declarations ?? [];
  if (first && "templateParameters" in first) {
    first.templateParameters = parameters;
    first.start = start;
  }
  return declarations;
}

/** Passes `<…>`, which unlike a list of arguments may hold `=`. */
export function templateParameterList(c: TokenStream): TokenRange | undefined {
  if (!c.accept("<")) return undefined;
  const from = c.at;
  while (!c.done && c.text !== ">" && c.text !== ";" && c.text !== "{") {
    const close = c.text === "<" && c.peek(-1) !== "template" ? templateEnd(c, c.at, "type") : undefined;
    if (c.text === "<" && c.peek(-1) === "template") c.at = (c.find(">", c.rest) ?? c.at) + 1;
    else c.at = close === undefined ? c.after(c.at) : close + 1;
  }
  const to = c.at;
  c.accept(">");
  return { from, to };
}

function parseTemplateParameter(c: TokenStream, item: TokenRange): TemplateParameter {
  const equals = c.find("=", item);
  const last = (equals ?? item.to) - 1;
  const isNamed = last > item.from && c.tokenAt(last).isIdentifier && c.textAt(last - 1) !== "::";
  return {
    name: isNamed ? c.textAt(last) : "",
    default: equals === undefined ? undefined : parseTemplateArgument(c, { from: equals + 1, to: item.to }),
  };
}

/** A function, variables or a class, or a macro that stands for a declaration. */
function parseOrdinary(c: TokenStream, owner: Owner): Declaration[] | undefined {
  const from = c.at;
  if (c.text !== owner && c.token.isIdentifier && isMacroName(c, c.text) && standsAlone(c)) {
    skipMacro(c);
    return [];
  }
  const specifiers = parseSpecifiers(c, "member", owner);
  const { type, words } = specifiers;
  const defined = specifiers.defined ? [specifiers.defined] : [];
  if (type && c.accept(";")) return defined;
  // A class whose `;` is yet to be typed.
  if (specifiers.defined && (c.done || (c.token.startsLine && !/^[;,=[]$/.test(c.peek())))) return defined;
  // Outside Qt, `slots` and `signals` are names like any other.
  const isLabel = ACCESS_LABELS.has(c.text) && (!c.token.isIdentifier || c.peek() === ":");
  if (STARTS_DECLARATION.has(c.text) || isLabel) return c.at > from ? defined : undefined;

  const afterType = c.at;
  const head = parseHead(c, specifiers, from, owner);
  if (head) {
    const declaration = parseFunction(c, head);
    const isUnseen =
      !declaration.body && (head.macroArguments !== undefined || (words.includes("friend") && owner !== undefined));
    return isUnseen ? defined : [...defined, declaration];
  }
  c.at = afterType;
  const variables = parseVariables(c, specifiers, from);
  if (!variables || !(c.accept(";") || c.done || c.token.startsLine)) return specifiers.defined && defined;
  nameAnonymousClass(c, specifiers, variables);
  return [...defined, ...variables];
}

/** `Q_OBJECT`, or `DECLARE(x)` that heads no body. */
function standsAlone(c: TokenStream): boolean {
  const hasArguments = c.peek() === "(";
  const after = hasArguments ? c.after(c.at + 1) : c.at + 1;
  const next = c.tokenAt(after);
  if (next.text === "" || next.text === ";") return true;
  return hasArguments && next.startsLine && next.kind === "word" && !/no_?return/i.test(c.text);
}

/** Leaves the cursor after the parameters, if this is a function. */
function parseHead(c: TokenStream, { type, words }: Specifiers, from: number, owner: Owner): FunctionHead | undefined {
  if (words.includes("typedef")) return undefined;
  const declarator = type && parseDeclarator(c, type, from);
  const name = declarator?.name ?? parseFunctionName(c);
  const parameters = c.group("(");
  if (!name || !parameters) return undefined;

  const [last, outer] = name.parts.map((part) => part.name).reverse();
  const isSpecial = last === (outer ?? owner) || last?.startsWith("~") === true;
  const isMacro = !type && !isSpecial && outer === undefined && !/^operator\b/.test(last ?? "");
  // In `BENCHMARK_F(Fixture, name)(State& state) {` the parameters follow the macro.
  if (isMacro) {
    const following = c.textAt(c.after(c.at)) === "{" ? c.group("(") : undefined;
    return { from, name, returnType: undefined, words, parameters: following, macroArguments: parameters };
  }
  const mayBeVariable = type && owner === undefined && /^[;,]$/.test(c.text);
  if (mayBeVariable && holdsArguments(c, parameters)) return undefined;
  return { from, name, returnType: isSpecial ? undefined : declarator?.type, words, parameters };
}

/** Also in parentheses, as in `int (max)(int, int)`. */
function parseFunctionName(c: TokenStream): QualifiedName | undefined {
  const inside = c.group("(");
  return inside ? c.within(inside, () => parseName(c, "type")) : parseName(c, "type");
}

/** `typedef struct {…} Name;` declares a class of that name. */
export function nameAnonymousClass(c: TokenStream, { defined, type }: Specifiers, declarations: Declaration[]): void {
  const [alias] = declarations;
  if (defined?.kind !== "class" || defined.name || alias?.kind !== "alias" || alias.type !== type) return;
  defined.name = c.node<QualifiedName>(c.at - 2, { parts: [{ name: alias.name }], global: false }, c.at - 1);
  declarations.shift();
}

/** Passes what did not parse, up to the end of its line. A body after it is still worth checking. */
function recover(c: TokenStream): Declaration[] {
  const from = c.at;
  // The first of two names may be a macro that does not look like one.
  if (c.token.isIdentifier && c.tokenAt(from + 1).isIdentifier && c.peek(2) !== "(" && c.tokenAt(from).startsLine) {
    c.at++;
    return [];
  }
  let call: number | undefined;
  do {
    if (c.text === "{" && call !== undefined) return [parseBodyOnly(c, from, call)];
    if (c.peek() === "(" && c.token.kind === "word") call ??= c.at;
    c.skip();
  } while (!c.done && c.peek(-1) !== ";" && (!c.token.startsLine || c.text === "{"));
  c.reportError(spanOf(c.tokenAt(from), c.tokenAt(c.at - 1)));
  return [];
}
