import { MAX_NESTING } from "../limits";
import { SPECIFIERS } from "../scan/words";
import type { QualifiedName, TypeSyntax } from "../tree";
import type { TokenStream, TokenRange } from "./tokenStream";
import { parseExpression } from "./expressions";
import { parseName } from "./names";
import { isDecoration, opensDeclarator, parseSpecifiers, skipAttributes, skipMacro } from "./specifiers";

export interface Declarator {
  type: TypeSyntax;
  name: QualifiedName | undefined;
}

/** The range as a type, if all of it is one. */
export function parseTypeIn(c: TokenStream, range: TokenRange): TypeSyntax | undefined {
  return c.within(range, () => {
    const { type: base } = parseSpecifiers(c, "other");
    if (!base) return undefined;
    const { type, name } = parseDeclarator(c, base, range.from);
    if (name) return undefined;
    const isFunction = c.group("(") !== undefined;
    if (isFunction) skipFunctionQualifiers(c);
    c.accept("...");
    if (!c.done) return undefined;
    return isFunction ? opaqueType(c, range.from) : type;
  });
}

/** A range that is no type gives an opaque one. */
export function typeIn(c: TokenStream, range: TokenRange): TypeSyntax {
  return parseTypeIn(c, range) ?? opaqueType(c, range.from, range.to);
}

/** A type with `*` and `&`, and no more. */
export function parseSimpleType(c: TokenStream): TypeSyntax | undefined {
  const from = c.at;
  const { type } = parseSpecifiers(c, "other");
  return type && parsePointers(c, type, from);
}

export function opaqueType(c: TokenStream, from: number, to = c.at): TypeSyntax {
  return c.node<TypeSyntax>(from, { kind: "opaqueType" }, to);
}

/** Stops before a parameter list or an initializer. `from` is where the base type starts. */
export function parseDeclarator(c: TokenStream, base: TypeSyntax, from: number): Declarator {
  const type = parsePointers(c, base, from);
  if (opensDeclarator(c) && !c.isTooDeep()) {
    const inside = c.group("(")!;
    const isFunction = c.group("(") !== undefined;
    if (isFunction) skipFunctionQualifiers(c);
    const outer = isFunction ? opaqueType(c, from) : parseArrays(c, type, from);
    const inner = c.within(inside, () => parseDeclarator(c, outer, from));
    return isFunction ? { type: outer, name: inner.name } : inner;
  }
  if (c.text === "..." && c.tokenAt(c.at + 1).isIdentifier) c.at++;
  const name = parseName(c, "type");
  skipAttributes(c);
  return { type: parseArrays(c, type, from), name };
}

export function parsePointers(c: TokenStream, base: TypeSyntax, from: number): TypeSyntax {
  let type = base;
  for (let count = 0; count < MAX_NESTING; count++) {
    const { text } = c;
    if (c.accept("*")) type = c.node<TypeSyntax>(from, { kind: "pointerType", target: type, start: 0, end: 0 });
    else if (c.accept("&") || c.accept("&&"))
      type = c.node<TypeSyntax>(from, { kind: "referenceType", target: type, rvalue: text === "&&", start: 0, end: 0 });
    else if (acceptMemberPointer(c)) type = opaqueType(c, from);
    else if (type !== base && SPECIFIERS.has(text)) {
      if (text === "const") type.isConst = true;
      c.at++;
    } else if (type !== base && isPointerAnnotation(c)) c.at++;
    else if (c.token.isIdentifier && isDecoration(c, true)) skipMacro(c);
    else if (!skipAttributes(c)) break;
  }
  return type;
}

/** `T* _Nonnull` and the macros that stand for it. */
function isPointerAnnotation(c: TokenStream): boolean {
  return /^\w*_(nonnull|nullable|nullability_unknown)$/i.test(c.text) && !/^[=;]$/.test(c.peek());
}

function acceptMemberPointer(c: TokenStream): boolean {
  let i = c.at;
  while (c.tokenAt(i).kind === "word" && c.textAt(i + 1) === "::") i += 2;
  if (i === c.at || c.textAt(i) !== "*") return false;
  c.at = i + 1;
  return true;
}

export function parseArrays(c: TokenStream, element: TypeSyntax, from: number): TypeSyntax {
  if (c.text !== "[") return element;
  const lengths: TokenRange[] = [];
  for (let inside; lengths.length < MAX_NESTING && (inside = c.group("["));) lengths.push(inside);
  return lengths.reduceRight<TypeSyntax>((inner, range) => {
    const length = range.from < range.to ? parseExpression(c, range) : undefined;
    return c.node<TypeSyntax>(from, { kind: "arrayType", element: inner, length });
  }, element);
}

function skipFunctionQualifiers(c: TokenStream): void {
  while (/^(const|volatile|noexcept|&|&&)$/.test(c.text)) skipMacro(c);
}
