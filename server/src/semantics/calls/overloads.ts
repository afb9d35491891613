import type { Expression, FunctionDeclaration } from "../../syntax/tree";
import { MAX_OVERLOADS } from "../limits";
import type { Type } from "../model";
import type { DeclaredType, Overload, Scope } from "../scope";
import { genericScope } from "../types/templates";
import { decayed, isArray, membersOf, typeKey } from "../types/types";
import { completeIn } from "../types/typeSyntax";
import { parameterType } from "../types/variables";

/** How well an argument suits a parameter. */
export const Fit = { no: 0, possible: 1, likely: 2, exact: 3 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

/** The user's method of that name that a call with these arguments means. */
export function chooseMethod(
  object: Type,
  name: string,
  values: readonly Expression[],
  scope: Scope,
): Overload | undefined {
  const meaning = membersOf(object)?.find(name, "any");
  return meaning?.kind === "functions"
    ? soleFunction(bestOverloads(meaning.overloads, object, values, scope))
    : undefined;
}

/** The overloads that no other one beats. More than one where the types that are known do not decide. */
export function bestOverloads(
  overloads: readonly Overload[],
  object: Type | undefined,
  values: readonly Expression[],
  scope: Scope,
): readonly Overload[] {
  if (overloads.length > MAX_OVERLOADS) return [];
  const callable = overloads.filter(({ declaration }) => takes(declaration, values.length));
  if (callable.length <= 1) return callable;

  const { expressions } = scope;
  const types = values.map((value) => expressions.typeOf(value));
  const viable = callable.flatMap((overload) => {
    const parameters = parametersOf(overload);
    const fits = types.map((type, position) => {
      const parameter = parameters[position];
      return parameter ? argumentFit(type, parameter, scope) : Fit.possible;
    });
    return fits.includes(Fit.no) ? [] : [{ overload, fits }];
  });
  if (viable.length <= 1) return viable.map(({ overload }) => overload);

  // Many overloads fit in the same way, so there are few rivals to compare with.
  const rivals = [...new Map(viable.map(({ fits }) => [fits.join(), fits])).values()];
  const best = viable.filter(({ fits }) => !rivals.some((rival) => beats(rival, fits))).map(({ overload }) => overload);
  const sameConstness = best.filter(({ declaration }) => declaration.isConst === (object?.isConst === true));
  return sameConstness.length > 0 ? sameConstness : best;
}

/** The function, if these are all declarations of the same one. */
export function soleFunction(overloads: readonly Overload[]): Overload | undefined {
  const [first, second] = overloads;
  if (!first || !second) return first;
  const signature = signatureOf(first);
  const defined = overloads.filter(({ declaration }) => declaration.body);
  if (defined.length > 1 || overloads.some((other) => signatureOf(other) !== signature)) return undefined;
  return overloads.find(({ declaration }) => declaration.isNoReturn) ?? defined[0] ?? first;
}

/** Equal for a declaration and its definition. */
export function signatureOf(overload: Overload): string {
  const written = overload.declaration.parameters;
  const keys = parametersOf(overload).map(({ type, isReference }, position) => {
    const syntax = written[position]?.type;
    const reference = syntax?.kind === "referenceType" && syntax.rvalue ? "&&" : "&";
    return isReference ? `${type.isConst ? "const " : ""}${typeKey(type)}${reference}` : typeKey(type);
  });
  return keys.join();
}

function takes({ parameters, isVariadic }: FunctionDeclaration, count: number): boolean {
  if (count > parameters.length) return isVariadic;
  // A parameter pack may be empty.
  const required = isVariadic ? parameters.length - 1 : parameters.length;
  for (let i = count; i < required; i++) if (!parameters[i]!.initializer) return false;
  return true;
}

function beats(fits: readonly Fit[], others: readonly Fit[]): boolean {
  const margins = fits.map((fit, position) => fit - (others[position] ?? fit));
  return margins.some((margin) => margin > 0) && margins.every((margin) => margin >= 0);
}

function argumentFit(argument: Type, parameter: DeclaredType, scope: Scope): Fit {
  const wanted = completeIn(scope.view, parameter.type);
  const given = isArray(argument, scope) && !parameter.isReference ? decayed(argument, scope) : argument;
  const key = typeKey(given);
  if (key === "?") return Fit.possible;
  if (key !== typeKey(wanted)) return conversionFit(given, wanted);
  const addsConst = parameter.isReference && wanted.isConst === true && !given.isConst;
  const dropsConst = parameter.isReference && !wanted.isConst && given.isConst === true;
  if (dropsConst) return Fit.possible;
  return addsConst ? Fit.likely : Fit.exact;
}

function conversionFit(given: Type, wanted: Type): Fit {
  if (given.kind === "unknown" || wanted.kind === "unknown") return Fit.possible;
  const base = membersOf(wanted)?.declaration;
  if (base && membersOf(given)?.hierarchy.some(({ declaration }) => declaration === base)) return Fit.likely;
  // A constructor or a conversion operator may turn anything into a class, or a class into anything.
  if (given.kind === "class" || wanted.kind === "class" || wanted.kind === "optional") return Fit.possible;
  switch (given.kind) {
    case "integer":
    case "bool":
    case "float":
      if (wanted.kind === "integer" && wanted.enumeration) return Fit.no;
      if (wanted.kind === given.kind) return Fit.likely;
      return wanted.kind === "integer" || wanted.kind === "bool" || wanted.kind === "float" ? Fit.possible : Fit.no;
    case "pointer":
      if (wanted.kind === "pointer") return pointerFit(given.target, wanted.target);
      return wanted.kind === "bool" || (wanted.kind === "container" && wanted.model.shape === "string")
        ? Fit.possible
        : Fit.no;
    case "container":
      if (wanted.kind !== "container")
        return given.model.layout === "fixed" && wanted.kind === "pointer" ? Fit.possible : Fit.no;
      if (wanted.model === given.model) return typeKey(wanted).includes("?") ? Fit.likely : Fit.possible;
      return wanted.model.layout === "view" || given.model.library !== "std" || given.model.layout === "fixed"
        ? Fit.possible
        : Fit.no;
    case "iterator":
      return wanted.kind === "iterator"
        ? wanted.container.model === given.container.model
          ? Fit.likely
          : Fit.possible
        : Fit.no;
    default:
      return wanted.kind === given.kind || wanted.kind === "pointer" ? Fit.possible : Fit.no;
  }
}

function pointerFit(given: Type, wanted: Type): Fit {
  if (typeKey(given) === typeKey(wanted)) return Fit.likely;
  return membersOf(given) && conversionFit(given, wanted) === Fit.likely ? Fit.likely : Fit.possible;
}

/** With the function's own template parameters unknown. */
export function parametersOf({ declaration, scope }: Overload): readonly DeclaredType[] {
  let parameters = scope.parameterTypes.get(declaration);
  if (!parameters) {
    const inner = genericScope(declaration.templateParameters, scope);
    parameters = declaration.parameters.map((parameter) => parameterType(parameter, inner));
    scope.parameterTypes.set(declaration, parameters);
  }
  return parameters;
}
