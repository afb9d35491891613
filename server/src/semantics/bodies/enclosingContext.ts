import { tokenizeReplacement } from "../../syntax/scan/lexer";
import { expandMacros } from "../../syntax/scan/macroExpansion";
import { type Token, spell } from "../../syntax/scan/token";
import type { FunctionDeclaration } from "../../syntax/tree";
import { lastName } from "../declarationIndex";
import type { Type } from "../model";
import type { FileView, Scope } from "../scope";
import { ClassScope, OutOfLineScope } from "../scopes/classScope";
import { qualifierScope } from "../scopes/names";
import { genericScope } from "../types/templates";
import { UNKNOWN, membersOf, withConst } from "../types/types";
import { resolveType } from "../types/typeSyntax";

/** What a body sees besides its own names. */
export interface EnclosingContext {
  scope: Scope;
  /** Unknown in a method whose class is out of sight. */
  thisType: Type | undefined;
}

export function enclosingContextOf(declaration: FunctionDeclaration, writtenIn: Scope): EnclosingContext {
  const owner = declaration.macroArguments
    ? fixtureScope(declaration, writtenIn)
    : qualifierScope(declaration.name, writtenIn);
  const scope = genericScope(declaration.templateParameters, owner ?? writtenIn);
  return { scope, thisType: owner ? thisTypeOf(declaration, owner) : withConst(UNKNOWN, declaration.isConst) };
}

export function thisTypeOf(declaration: FunctionDeclaration, owner: Scope): Type | undefined {
  const members = owner.enclosingClass;
  if (!members || declaration.isStatic) return undefined;
  // Only the declaration in the class says `static`.
  const declared = owner instanceof ClassScope ? [] : members.declarationsNamed(lastName(declaration.name));
  const isStatic = declared.length > 0 && declared.every((member) => member.kind === "function" && member.isStatic);
  return isStatic ? undefined : withConst(members.type, declaration.isConst);
}

/** The scope of a body under a macro such as `TEST_F(Fixture, name)`. Nothing where its fixture is out of sight. */
function fixtureScope(declaration: FunctionDeclaration, writtenIn: Scope): Scope | undefined {
  const fixture = fixtureOf(declaration, writtenIn.view);
  if (!fixture) return writtenIn;
  const [alias] = writtenIn.view.record.file.declarationsIn(`using Fixture = ${spell(fixture)};`);
  const members = alias?.kind === "alias" ? membersOf(resolveType(alias.type, writtenIn)) : undefined;
  return members && new OutOfLineScope(members, writtenIn);
}

/** The argument that names the fixture, once a project's own macros are expanded down to the test framework's. */
function fixtureOf(
  { name, macroArguments = [] }: FunctionDeclaration,
  { library, macros }: FileView,
): Token[] | undefined {
  const isFixtureMacro = (word: string): boolean => library.fixtureArgument(word) !== undefined;
  const invocation = tokenizeReplacement(`${lastName(name)}(${macroArguments.join()})`);
  const tokens = expandMacros(invocation, (word) => (isFixtureMacro(word) ? undefined : macros(word))) ?? [];
  const start = tokens.findLastIndex(({ text }) => isFixtureMacro(text));
  const position = library.fixtureArgument(tokens[start]?.text ?? "");
  if (position === undefined) return undefined;
  // A macro's argument has no comma of its own outside parentheses, and a class's name has no parentheses.
  const values: Token[][] = [[]];
  for (const token of tokens.slice(start + 2)) {
    if (token.text === ")") break;
    if (token.text === ",") values.push([]);
    else values.at(-1)!.push(token);
  }
  return values[position];
}
