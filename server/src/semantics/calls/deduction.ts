import type { AliasDeclaration, Expression, TemplateArgument, TemplateParameter, TypeSyntax } from "../../syntax/tree";
import { instantiating } from "../budget";
import { lastName } from "../declarationIndex";
import { MAX_TYPE_DEPTH } from "../limits";
import type { Type } from "../model";
import type { Overload, Scope } from "../scope";
import { argumentMeaning, genericScope, instanceScope, isTypeSyntax, nestsDeeperThan } from "../types/templates";
import { byValue, decayed, membersOf, partsOf, withoutConst } from "../types/types";
import { resolveDeclared, resolveType } from "../types/typeSyntax";

/** The arguments of a call, and the scope that they are written in. */
export interface CallArguments {
  values: readonly Expression[];
  templateArguments?: readonly TemplateArgument[];
  scope: Scope;
}

/** A scope in which a function template's parameters are what the call gives or plainly implies. */
export function deduceArguments({ declaration, scope }: Overload, call: CallArguments): Scope {
  const { templateParameters, parameters } = declaration;
  const deduction = openDeduction(templateParameters, scope);
  const { deduced } = deduction;
  for (const [position, value] of call.values.entries()) {
    const pattern = parameters[position]?.type;
    if (!pattern || !mentions(pattern, deduced)) continue;
    const type = call.scope.expressions.typeOf(value);
    if (nestsDeeperThan(type, MAX_TYPE_DEPTH)) continue;
    match(pattern, resolveDeclared(pattern, deduction.scope).isReference ? type : decayed(type, scope), deduction);
  }
  const values = templateParameters.map(({ name }, position) => {
    const written = call.templateArguments?.[position];
    if (written) return argumentMeaning(written, call.scope);
    const type = deduced.get(name);
    return type && { kind: "type" as const, ...byValue(type) };
  });
  return instanceScope(templateParameters, values, scope);
}

interface Deduction {
  deduced: Map<string, Type | undefined>;
  scope: Scope;
}

function openDeduction(parameters: readonly TemplateParameter[], scope: Scope): Deduction {
  return { deduced: new Map(parameters.map(({ name }) => [name, undefined])), scope: genericScope(parameters, scope) };
}

function mentions(pattern: TemplateArgument, names: ReadonlyMap<string, unknown>): boolean {
  if (pattern.kind === "pointerType" || pattern.kind === "referenceType") return mentions(pattern.target, names);
  if (pattern.kind === "arrayType") return mentions(pattern.element, names);
  if (pattern.kind !== "namedType") return false;
  return pattern.name.parts.some(
    ({ name, templateArguments }) =>
      names.has(name) || templateArguments?.some((argument) => mentions(argument, names)),
  );
}

function match(pattern: TypeSyntax, given: Type, deduction: Deduction): void {
  const type = pattern.isConst ? withoutConst(given) : given;
  if (pattern.kind === "referenceType") match(pattern.target, type, deduction);
  else if (pattern.kind === "pointerType" && type.kind === "pointer") match(pattern.target, type.target, deduction);
  else if (pattern.kind === "arrayType" && type.kind === "container") match(pattern.element, type.element, deduction);
  if (pattern.kind !== "namedType") return;

  const { deduced, scope } = deduction;
  const written = pattern.name.parts.at(-1)?.templateArguments;
  if (!written) {
    const name = lastName(pattern.name);
    const isOpen = deduced.has(name) && (deduced.get(name)?.kind ?? "unknown") === "unknown";
    if (pattern.name.parts.length === 1 && isOpen) deduced.set(name, type);
    return;
  }
  const template = scope.resolver.findName(pattern.name, scope, "type");
  const actual =
    template.kind === "template" && template.declaration.kind === "alias"
      ? aliasArgumentsOf(type, template.declaration, template.scope)
      : templateArgumentsOf(type, resolveType(pattern, scope));
  for (const [position, argument] of written.entries()) {
    const part = actual[position];
    if (part && isTypeSyntax(argument)) match(argument, part, deduction);
  }
}

/** The arguments with which an alias template names `type`. */
function aliasArgumentsOf(type: Type, alias: AliasDeclaration, scope: Scope): readonly (Type | undefined)[] {
  const deduction = openDeduction(alias.templateParameters, scope);
  instantiating(undefined, () => match(alias.type, type, deduction));
  return alias.templateParameters.map(({ name }) => deduction.deduced.get(name));
}

/** The template arguments of `type`, if it is an instance of the same template as `like`. */
function templateArgumentsOf(type: Type, like: Type): readonly (Type | undefined)[] {
  const template = membersOf(like)?.declaration;
  if (template) {
    const instance = membersOf(type)?.hierarchy.find(({ declaration }) => declaration === template);
    return template.templateParameters.map(({ name }) => {
      const meaning = instance?.outer.find(name, "type");
      return meaning?.kind === "type" ? meaning.type : undefined;
    });
  }
  if (type.kind !== like.kind) return [];
  if (type.kind !== "container") return partsOf(type);
  const { model, element, key } = type;
  const actual: (Type | undefined)[] = [];
  if (typeof model.element === "number") actual[model.element] = element;
  if (typeof model.key === "number") actual[model.key] = key;
  return actual;
}
