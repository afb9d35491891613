import type {
  AliasDeclaration,
  ClassDeclaration,
  Expression,
  TemplateArgument,
  TemplateParameter,
  TypeSyntax,
} from "../../syntax/tree";
import { INT } from "./arithmetic";
import { instantiating } from "../budget";
import { ClassScope, classScopeOf } from "../scopes/classScope";
import { constantOf } from "../expressions/constants";
import { MAX_TYPE_DEPTH } from "../limits";
import { UNKNOWN_TYPE } from "../scopes/meanings";
import type { Type } from "../model";
import { resolveName } from "../scopes/names";
import { type Meaning, type Scope, type Scoped, FixedScope } from "../scope";
import { resolveDeclared } from "./typeSyntax";
import { UNKNOWN, byValue, partsOf, withConst } from "./types";
import { LazyVariable } from "./variables";

export function isTypeSyntax(argument: TemplateArgument): argument is TypeSyntax {
  return argument.kind.endsWith("Type") || argument.kind === "decltype";
}

/** A scope in which each of the parameters is unknown. */
export function genericScope(parameters: readonly TemplateParameter[], parent: Scope): Scope {
  if (parameters.length === 0) return parent;
  return new FixedScope(parent, new Map(parameters.map(({ name }) => [name, UNKNOWN_TYPE])));
}

/** A scope in which each parameter is its argument, else its default, else unknown. */
export function instanceScope(
  parameters: readonly TemplateParameter[],
  values: readonly (Meaning | undefined)[],
  parent: Scope,
): Scope {
  const bound = new Map(parameters.map(({ name }) => [name, UNKNOWN_TYPE]));
  const scope = new FixedScope(parent, bound);
  for (const [position, { name, default: fallback }] of parameters.entries()) {
    const value = values[position] ?? (fallback && argumentMeaning(fallback, scope));
    if (value) bound.set(name, value);
  }
  return scope;
}

/** A type or an integer constant. */
export function argumentMeaning(argument: TemplateArgument, scope: Scope): Meaning {
  if (!isTypeSyntax(argument)) return constantMeaning(argument, scope);
  if (argument.kind === "namedType" && !argument.name.parts.at(-1)?.templateArguments) {
    const declared = resolveDeclared(argument, scope);
    const value = declared.type.kind === "unknown" ? resolveName(argument.name, scope, "any") : undefined;
    return value?.kind === "variable" ? value : { kind: "type", ...declared };
  }
  const declared = resolveDeclared(argument, scope);
  return nestsDeeperThan(declared.type, MAX_TYPE_DEPTH) ? UNKNOWN_TYPE : { kind: "type", ...declared };
}

function constantMeaning(expression: Expression, scope: Scope): Meaning {
  const constant = (): number | undefined => constantOf(expression, scope);
  return {
    kind: "variable",
    symbol: new LazyVariable("", "global", undefined, () => byValue(withConst(INT)), constant),
  };
}

export function typeArgument(argument: TemplateArgument | undefined, scope: Scope): Type {
  if (!argument || !isTypeSyntax(argument)) return UNKNOWN;
  const { type } = resolveDeclared(argument, scope);
  return nestsDeeperThan(type, MAX_TYPE_DEPTH) ? UNKNOWN : type;
}

export function constantArgument(argument: TemplateArgument | undefined, scope: Scope): number | undefined {
  if (!argument) return undefined;
  if (!isTypeSyntax(argument)) return constantOf(argument, scope);
  const meaning = argument.kind === "namedType" ? resolveName(argument.name, scope, "any") : undefined;
  return meaning?.kind === "variable" ? meaning.symbol.constant : undefined;
}

export function nestsDeeperThan(type: Type, depth: number): boolean {
  return depth === 0 || partsOf(type).some((part) => nestsDeeperThan(part, depth - 1));
}

/** The type that a class or alias names. `written` are its template arguments, which belong to `user`. */
export function instantiate(
  { declaration, scope }: Scoped<ClassDeclaration | AliasDeclaration>,
  written: readonly TemplateArgument[] | undefined,
  user: Scope,
): Meaning {
  const parameters = declaration.templateParameters;
  if (parameters.length > 0 && written) {
    // Not kept with the template: its header would then hold on to types from the files that use it.
    return instantiating(UNKNOWN_TYPE, () => {
      const values = written.map((argument) => argumentMeaning(argument, user));
      const bound = instanceScope(parameters, values, scope);
      if (declaration.kind === "alias") return { kind: "type", ...resolveDeclared(declaration.type, bound) };
      return { kind: "type", ...byValue(new ClassScope(declaration, scope, bound).type) };
    });
  }
  if (declaration.kind === "class") return { kind: "type", ...byValue(classScopeOf(declaration, scope).type) };

  let meaning = scope.meanings.get(declaration);
  if (!meaning) {
    scope.meanings.set(declaration, UNKNOWN_TYPE);
    meaning = aliasMeaning(declaration.type, genericScope(parameters, scope));
    scope.meanings.set(declaration, meaning);
  }
  return meaning;
}

function aliasMeaning(target: TypeSyntax, scope: Scope): Meaning {
  const declared = resolveDeclared(target, scope);
  const isEnum = declared.type.kind === "integer" && declared.type.enumeration !== undefined;
  // The enum's own meaning leads to its enumerators.
  return isEnum && target.kind === "namedType"
    ? resolveName(target.name, scope, "type")
    : { kind: "type", ...declared };
}
