import type { MacroLookup, SourceFile } from "../../syntax/sourceFile";
import type { FunctionDeclaration } from "../../syntax/tree";
import { BoundBody } from "./boundBody";
import { ClassScope, OutOfLineScope } from "../scopes/classScope";
import { lastName } from "../scopes/declarationIndex";
import type { FileRecord } from "../files/fileRecord";
import type { BoundFunction, FunctionDefinition, Type } from "../model";
import { qualifierScope, resolveName } from "../scopes/names";
import type { Scope } from "../scope";
import { genericScope } from "../types/templates";
import { UNKNOWN, membersOf, withConst } from "../types/types";

export class Definition implements FunctionDefinition {
  readonly file: SourceFile;

  /** `writtenIn` is asked anew for each binding, since scopes are dropped when an included file changes. */
  constructor(
    readonly declaration: FunctionDeclaration,
    private readonly record: FileRecord,
    private readonly writtenIn: () => Scope,
  ) {
    this.file = record.file;
  }

  get macros(): MacroLookup {
    return this.record.view.macros;
  }

  bind(): BoundFunction {
    this.record.noticeEdits();
    const { view } = this.record;
    const body = view.bodyOf(this.declaration);
    let bound = view.bound.get(this.declaration);
    if (bound?.body !== body) {
      bound = new BoundBody(this, body, surroundingsOf(this.declaration, this.writtenIn()));
      view.bound.set(this.declaration, bound);
    }
    return bound;
  }
}

/** What a body sees besides its own names. */
export interface Surroundings {
  scope: Scope;
  /** Unknown in a method whose class is out of sight. */
  thisType: Type | undefined;
}

function surroundingsOf(declaration: FunctionDeclaration, writtenIn: Scope): Surroundings {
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
