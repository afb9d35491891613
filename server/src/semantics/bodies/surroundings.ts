import type { FunctionDeclaration } from "../../syntax/tree";
import { lastName } from "../declarationIndex";
import type { Type } from "../model";
import type { Scope } from "../scope";
import { ClassScope, OutOfLineScope } from "../scopes/classScope";
import { qualifierScope, resolveName } from "../scopes/names";
import { genericScope } from "../types/templates";
import { UNKNOWN, membersOf, withConst } from "../types/types";

/** What a body sees besides its own names. */
export interface Surroundings {
  scope: Scope;
  /** Unknown in a method whose class is out of sight. */
  thisType: Type | undefined;
}

export function surroundingsOf(declaration: FunctionDeclaration, writtenIn: Scope): Surroundings {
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

/** The test macros whose body is a method of a fixture class, with the argument that names it. */
const FIXTURE_MACROS: readonly (readonly [RegExp, number])[] = [
  [/(_F|_P|TYPED_TEST|_METHOD|_FIXTURE)$/, 0],
  [/FIXTURE_TEST_CASE$/, 1],
];

/** Nothing where there is a fixture and it is out of sight. */
function fixtureScope({ name, macroArguments }: FunctionDeclaration, writtenIn: Scope): Scope | undefined {
  const position = FIXTURE_MACROS.find(([pattern]) => pattern.test(lastName(name)))?.[1];
  const fixture = position === undefined ? undefined : macroArguments?.[position];
  if (fixture === undefined) return writtenIn;
  const parts = fixture.split("::").map((part) => ({ name: part.trim() }));
  const meaning = resolveName({ ...name, parts }, writtenIn, "type");
  const members = meaning.kind === "type" ? membersOf(meaning.type) : undefined;
  return members && new OutOfLineScope(members, writtenIn);
}
