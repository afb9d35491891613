import type { Expression, TemplateArgument, TemplateParameter, TypeSyntax } from "../../syntax/tree";
import { MAX_TYPE_DEPTH } from "../limits";
import type { Type } from "../model";
import { FixedScope, type Meaning, type Scope } from "../scope";
import { INT } from "./arithmetic";
import { UNKNOWN, UNKNOWN_TYPE, byValue, partsOf, withConst } from "./types";
import { resolveDeclared } from "./typeSyntax";
import { LazyVariable } from "./variables";

const TYPE_KINDS: Record<TypeSyntax["kind"], true> = {
  namedType: true,
  builtinType: true,
  autoType: true,
  decltype: true,
  pointerType: true,
  referenceType: true,
  arrayType: true,
  opaqueType: true,
};

export function isTypeSyntax(argument: TemplateArgument): argument is TypeSyntax {
  return Object.hasOwn(TYPE_KINDS, argument.kind);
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
    const value =
      declared.type.kind === "unknown" ? scope.resolver.resolveName(argument.name, scope, "any") : undefined;
    return value?.kind === "variable" ? value : { kind: "type", ...declared };
  }
  const declared = resolveDeclared(argument, scope);
  return nestsDeeperThan(declared.type, MAX_TYPE_DEPTH) ? UNKNOWN_TYPE : { kind: "type", ...declared };
}

function constantMeaning(expression: Expression, scope: Scope): Meaning {
  const constant = (): number | undefined => scope.expressions.constantOf(expression);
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
  if (!isTypeSyntax(argument)) return scope.expressions.constantOf(argument);
  const meaning = argument.kind === "namedType" ? scope.resolver.resolveName(argument.name, scope, "any") : undefined;
  return meaning?.kind === "variable" ? meaning.symbol.constant : undefined;
}

export function nestsDeeperThan(type: Type, depth: number): boolean {
  return depth === 0 || partsOf(type).some((part) => nestsDeeperThan(part, depth - 1));
}
