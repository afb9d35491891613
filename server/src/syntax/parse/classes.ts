import type { ClassDeclaration, EnumDeclaration, QualifiedName, TypeSyntax } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { parseDeclarations } from "./declarations";
import { parseExpression } from "./expressions";
import { parseName, splitAtCommas } from "./names";
import { isMacroName, skipAttributes, skipMacro, type Specifiers } from "./specifiers";
import { opaqueType, parseTypeIn } from "./types";

/** At `class`, `struct`, `union` or `enum`: a definition, or only a type's name. */
export function parseClassOrEnum(c: TokenStream): Pick<Specifiers, "type" | "defined"> {
  const from = c.at;
  const isEnum = c.textAt(from) === "enum";
  c.at++;
  const isScoped = isEnum && (c.accept("class") || c.accept("struct"));
  const name = parseHeadName(c);
  const afterName = c.at;
  while (c.text === "final" || (c.token.isIdentifier && isMacroName(c, c.text))) c.at++;

  const basesStart = c.at + 1;
  if (c.text === ":") while (!c.done && !/^[{;]$/.test(c.text)) c.skip();
  const bases = { from: basesStart, to: c.at };
  const body = c.group("{");
  if (!body && !(isEnum && c.text === ";")) c.at = afterName;

  const type = name ? c.node<TypeSyntax>(from, { kind: "namedType", name }, afterName) : opaqueType(c, from);
  if (!body) return { type: name && type, defined: undefined };
  const ownName = name?.parts.at(-1)?.name;
  const defined = isEnum
    ? c.node<EnumDeclaration>(from, { kind: "enum", name: ownName, isScoped, enumerators: parseEnumerators(c, body) })
    : c.node<ClassDeclaration>(from, {
        kind: "class",
        name,
        templateParameters: [],
        bases: splitAtCommas(c, bases, "type").map((base) => parseBase(c, base)),
        members: parseDeclarations(c, body, ownName ?? ""),
      });
  return { type, defined };
}

/** In `class EXPORT Name {`, the last name before the bases or the body. */
function parseHeadName(c: TokenStream): QualifiedName | undefined {
  const start = c.at;
  let name: QualifiedName | undefined;
  let first: { name: QualifiedName; next: number } | undefined;
  let isAfterMacro = true;
  for (;;) {
    skipAttributes(c);
    const isMacro = isMacroName(c, c.text);
    if (c.text === "final") break;
    if (isMacro && isAfterMacro && c.peek() === "(") {
      skipMacro(c);
      continue;
    }
    // A macro after a plain name stands for `final`.
    if (isMacro && !isAfterMacro) break;
    const next = parseName(c, "type");
    if (!next) break;
    name = next;
    first ??= { name, next: c.at };
    isAfterMacro = isMacro;
  }
  const hasBody = /^[{:]$/.test(c.token.isIdentifier ? c.peek() : c.text);
  if (hasBody && !(name !== first?.name && isVariableWithBraces(c))) return name;
  c.at = first?.next ?? start;
  return first?.name;
}

/** `struct stat info{};`, as against `struct EXPORT Tag {};`. */
function isVariableWithBraces(c: TokenStream): boolean {
  const holdsMembers = /^[;}:]$/.test(c.textAt(c.after(c.at) - 2));
  return c.text === "{" && !holdsMembers && !isMacroName(c, c.peek(-2));
}

function parseBase(c: TokenStream, { from, to }: TokenRange): TypeSyntax {
  let start = from;
  while (/^(public|protected|private|virtual)$/.test(c.textAt(start))) start++;
  return parseTypeIn(c, { from: start, to }) ?? opaqueType(c, from, to);
}

function parseEnumerators(c: TokenStream, body: TokenRange): EnumDeclaration["enumerators"] {
  return splitAtCommas(c, body, "expression").flatMap((item) => {
    if (!c.tokenAt(item.from).isIdentifier || c.textAt(item.from + 1) === "(") return [];
    const equals = c.find("=", item);
    const value = equals === undefined ? undefined : parseExpression(c, { from: equals + 1, to: item.to });
    return [{ name: c.textAt(item.from), value }];
  });
}
