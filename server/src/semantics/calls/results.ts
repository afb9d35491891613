import type { Expression, FunctionDeclaration, TemplateArgument } from "../../syntax/tree";
import { instantiating, withinBudget } from "../budget";
import type { Type } from "../model";
import { type DeclaredType, FixedScope, type Meaning, type Overload, type Scope } from "../scope";
import { genericScope } from "../types/templates";
import { UNKNOWN_VALUE, typeKey } from "../types/types";
import { completeIn, resolveDeclared } from "../types/typeSyntax";
import { isDeduced, variableSymbol } from "../types/variables";
import { type CallArguments, deduceArguments } from "./deduction";
import { chooseMethod } from "./overloads";

/** What a call of the user's method gives. Nothing where the type has no such method. */
export function methodResult(
  object: Type,
  name: string,
  values: readonly Expression[],
  scope: Scope,
): DeclaredType | undefined {
  const method = chooseMethod(object, name, values, scope);
  return method && callResult(method, { values, scope });
}

export function callResult(overload: Overload, call: CallArguments): DeclaredType {
  const { type, isReference } =
    overload.declaration.templateParameters.length > 0
      ? instantiating(UNKNOWN_VALUE, () => resultIn(deduceArguments(overload, call), overload))
      : genericResult(overload);
  return { type: completeIn(call.scope.view, type), isReference };
}

/** What all the overloads give, if they agree. */
export function commonResult(overloads: readonly Overload[], call: CallArguments): DeclaredType {
  const [first = UNKNOWN_VALUE, ...others] = overloads.map((overload) => callResult(overload, call));
  const key = typeKey(first.type);
  const agree = others.every(({ type, isReference }) => isReference === first.isReference && typeKey(type) === key);
  return agree ? first : UNKNOWN_VALUE;
}

export function genericResult(overload: Overload): DeclaredType {
  const { declaration, scope } = overload;
  let result = scope.resultTypes.get(declaration);
  if (!result) {
    scope.resultTypes.set(declaration, UNKNOWN_VALUE);
    result = withinBudget(UNKNOWN_VALUE, () => resultIn(genericScope(declaration.templateParameters, scope), overload));
    scope.resultTypes.set(declaration, result);
  }
  return result;
}

/** `scope` binds the function's template parameters. */
function resultIn(scope: Scope, overload: Overload): DeclaredType {
  const { declaration } = overload;
  const { returnType } = declaration;
  if (!returnType) return UNKNOWN_VALUE;
  if (!isDeduced(returnType)) {
    return resolveDeclared(returnType, hasDecltype(returnType) ? parameterScope(declaration, scope) : scope);
  }
  if (!declaration.body) return { ...UNKNOWN_VALUE, isReference: returnType.kind === "referenceType" };
  return scope.resolver.deduceResult(overload, scope);
}

/** Only inside `decltype` can a return type name the parameters. */
function hasDecltype(type: TemplateArgument): boolean {
  if (type.kind === "pointerType" || type.kind === "referenceType") return hasDecltype(type.target);
  if (type.kind !== "namedType") return type.kind === "decltype";
  return type.name.parts.some(({ templateArguments }) => templateArguments?.some(hasDecltype));
}

function parameterScope({ parameters }: FunctionDeclaration, scope: Scope): Scope {
  const symbols = parameters.map((parameter) => variableSymbol(parameter, "parameter", scope));
  return new FixedScope(
    scope,
    new Map<string, Meaning>(symbols.map((symbol) => [symbol.name, { kind: "variable", symbol }])),
  );
}
