/** Macros are expanded only in bodies. In a declaration, one that stands for a name, type or number is read here. */
import { tokenizeReplacement } from "../../syntax/scan/lexer";
import { expandMacros } from "../../syntax/scan/macroExpansion";
import { type Token, spell } from "../../syntax/scan/token";
import type { NamePart, QualifiedName } from "../../syntax/tree";
import type { Meaning, Scope } from "../scope";
import { UNKNOWN_TYPE } from "../types/types";
import { meaningOf } from "./meanings";

/** The name with each part that is a macro for a name replaced by that name. Nothing where it has no such part. */
export function withMacrosExpanded(name: QualifiedName, scope: Scope): QualifiedName | undefined {
  if (!name.parts.some((part) => scope.view.macros(part.name)) || scope.localAt(name)) return undefined;
  let { global } = name;
  const parts = name.parts.flatMap((part, position): NamePart[] => {
    const tokens = expansionOf(part.name, scope);
    if (!tokens || !isName(tokens)) return [part];
    global ||= position === 0 && tokens[0]?.text === "::";
    const words = tokens.filter(({ isIdentifier }) => isIdentifier);
    return words.map(({ text }, at) => (at === words.length - 1 ? { ...part, name: text } : { name: text }));
  });
  return parts.every((part, position) => part === name.parts[position]) ? undefined : { ...name, parts, global };
}

/** A macro for a type is read as an alias, and one for a number as a constant, declared where the macro is used. */
export function meaningOfMacro(name: string, scope: Scope): Meaning | undefined {
  const key = `#${name}`;
  const known = scope.meanings.get(key);
  if (known) return known;
  const tokens = expansionOf(name, scope);
  if (!tokens || isName(tokens)) return undefined;
  // A macro may lead back to itself.
  scope.meanings.set(key, UNKNOWN_TYPE);
  const replacement = spell(tokens);
  const text = isArithmetic(tokens) ? `static const long ${name} = ${replacement};` : `using ${name} = ${replacement};`;
  const [declaration] = scope.view.record.file.declarationsIn(text);
  scope.meanings.set(key, (declaration && meaningOf({ declaration, scope }, name)) ?? UNKNOWN_TYPE);
  return scope.meanings.get(key);
}

function expansionOf(name: string, { view }: Scope): Token[] | undefined {
  const macro = view.macros(name);
  return macro && !macro.parameters ? expandMacros(tokenizeReplacement(name), view.macros) : undefined;
}

/** Identifiers with `::` between them. */
function isName(tokens: readonly Token[]): boolean {
  return (
    tokens.length > 0 &&
    tokens.toReversed().every(({ isIdentifier, text }, at) => (at % 2 === 0 ? isIdentifier : text === "::"))
  );
}

/** A type does not start with a bracket or a sign, and has a number only inside brackets. */
function isArithmetic(tokens: readonly Token[]): boolean {
  const [first] = tokens;
  if (first?.kind === "punctuator" && first.text !== "::") return true;
  const bracket = tokens.findIndex(({ text }) => text === "<" || text === "[" || text === "(");
  return tokens
    .slice(0, bracket < 0 ? undefined : bracket)
    .some(({ kind, text }) => kind === "number" || text === "+" || text === "<<");
}
