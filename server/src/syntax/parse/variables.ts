import type { AliasDeclaration, Declaration, Identifier, Initializer, QualifiedName, Variable } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { broken, parseArguments, parseExpression, tryExpression } from "./expressions";
import { itemEnd, splitAtCommas } from "./names";
import { isMacroName, parseSpecifiers, skipAttributes, skipMacro, type Specifiers } from "./specifiers";
import { type Declarator, opaqueType, parseDeclarator, parsePointers } from "./types";

/** The declarators that follow a type, up to the `;`. Nothing if they do not parse. */
export function parseVariables(c: TokenStream, specifiers: Specifiers, from: number): Declaration[] | undefined {
  const declarations: Declaration[] = [];
  do {
    const variable = parseVariable(c, specifiers, from, declarations.length === 0 ? from : c.at);
    if (!variable || (!variable.name && !variable.bindings)) return undefined;
    const { name, type } = variable;
    if (name && specifiers.words.includes("typedef")) {
      const aliased = variable.initializer ? opaqueType(c, from) : type;
      declarations.push(
        c.node<AliasDeclaration>(from, { kind: "alias", name: name.name, templateParameters: [], type: aliased }),
      );
    } else declarations.push(variable);
  } while (c.accept(","));
  return declarations;
}

/** A parameter, or the variable of a condition or a range-`for`, if the whole range is one. */
export function parseVariableIn(c: TokenStream, range: TokenRange): Variable | undefined {
  return c.within(range, () => {
    c.accept("this");
    const variable = parseVariable(c, parseSpecifiers(c, "other"), range.from, range.from);
    c.accept("...");
    return c.done ? variable : undefined;
  });
}

/** One that does not parse keeps its place in the list, with an opaque type. */
export function parseParameters(c: TokenStream, range: TokenRange): Variable[] {
  if (range.to === range.from + 1 && c.textAt(range.from) === "void") return [];
  return splitAtCommas(c, range, "type")
    .filter(({ from }) => c.textAt(from) !== "...")
    .map((item) => parseParameter(c, item));
}

function parseParameter(c: TokenStream, range: TokenRange): Variable {
  const variable = parseVariableIn(c, range);
  if (variable && variable.initializer?.style !== "parentheses") return variable;
  const last = (c.find("=", range) ?? range.to) - 1;
  const name = variable?.name ?? (last > range.from ? c.within({ from: last, to: range.to }, nameHere) : undefined);
  const type = opaqueType(c, range.from, range.to);
  const fields = { name, bindings: undefined, type, initializer: undefined, isStatic: false, isMutable: false };
  return c.node<Variable>(range.from, { kind: "variable", ...fields }, range.to);
}

function nameHere(c: TokenStream): Identifier | undefined {
  return c.identifier();
}

function parseVariable(c: TokenStream, specifiers: Specifiers, typeStart: number, from: number): Variable | undefined {
  const { type: base, words } = specifiers;
  if (!base) return undefined;
  const start = c.at;
  let declarator: Declarator | undefined;
  let bindings: Identifier[] | undefined;
  if (base.kind === "autoType") {
    const type = parsePointers(c, base, typeStart);
    const names = c.group("[");
    bindings = names && splitAtCommas(c, names, "type").flatMap((item) => c.within(item, nameHere) ?? []);
    if (bindings) declarator = { type, name: undefined };
    else c.at = start;
  }
  const { type, name } = declarator ?? parseDeclarator(c, base, typeStart);
  if (name) skipTrailingMacros(c);
  if (c.text === ":") c.at = c.find("=", { from: c.at, to: c.at + 3 }) ?? itemEnd(c, c.rest, "expression");
  return c.node<Variable>(from, {
    kind: "variable",
    name: name && identifierOf(c, name),
    bindings,
    type,
    initializer: name || bindings || c.text === "=" ? parseInitializer(c) : undefined,
    isStatic: words.includes("static") || words.includes("thread_local") || words.includes("extern"),
    isMutable: words.includes("mutable"),
    start: 0,
    end: 0,
  });
}

/** A static member that is defined outside its class keeps its qualifier, so that it hides no global. */
function identifierOf(c: TokenStream, { parts, start, end, fromMacro }: QualifiedName): Identifier {
  const identifier: Identifier = { name: parts.map(({ name }) => name).join("::"), start, end };
  if (fromMacro) identifier.fromMacro = true;
  c.spans.push(identifier);
  return identifier;
}

function skipTrailingMacros(c: TokenStream): void {
  for (;;) {
    const isMacro = c.token.isIdentifier && isMacroName(c, c.text) && !startsNextLine(c);
    if (isMacro || /^(__)?asm(__)?$/.test(c.text)) skipMacro(c);
    else if (!skipAttributes(c)) return;
  }
}

/** On a line of its own that is not indented as a continuation. */
export function startsNextLine(c: TokenStream): boolean {
  return c.token.startsLine && c.token.indent <= c.tokenAt(c.at - 1).indent;
}

export function parseInitializer(c: TokenStream): Initializer | undefined {
  const from = c.at;
  if (c.accept("=")) {
    const range = { from: c.at, to: itemEnd(c, c.rest, "expression") };
    const value = tryExpression(c, range);
    // A half-typed member must not swallow the declarations after it.
    if (!value && c.context.place === "file") while (c.at < range.to && !startsNextLine(c)) c.skip();
    else c.at = range.to;
    return c.node<Initializer>(from, {
      style: "equals",
      arguments: [value ?? broken(c, { from: range.from, to: c.at })],
      start: 0,
      end: 0,
    });
  }
  const style = c.text === "{" ? "braces" : "parentheses";
  const inside = c.group("{") ?? c.group("(");
  if (!inside) return undefined;
  if (style === "parentheses") return c.node<Initializer>(from, { style, arguments: parseArguments(c, inside) });
  const list = parseExpression(c, { from, to: c.at });
  if (list.kind === "braces") return c.node<Initializer>(from, { style, arguments: list.elements });
  // As one opaque element, a table would read as a container of size one.
  return c.node<Initializer>(from, { style: "equals", arguments: [list] });
}
