import type { SourceFile } from "../../syntax/sourceFile";
import type { Expression, FunctionDeclaration, TemplateArgument } from "../../syntax/tree";
import { BodyScope } from "../bodies/bodyScope";
import { instantiating, withinBudget } from "../budget";
import { lastName, qualify } from "../scopes/declarationIndex";
import { deduceArguments } from "./deduction";
import { thisTypeOf } from "../bodies/definition";
import type { FileView } from "../files/includeClosure";
import { findDefinition } from "./findDefinition";
import type { FunctionDefinition, FunctionSymbol, Type } from "../model";
import { type Overload, chooseMethod } from "./overloads";
import { FixedScope, type Meaning, type Scope } from "../scope";
import { genericScope } from "../types/templates";
import { completeIn, resolveDeclared } from "../types/typeSyntax";
import { type DeclaredType, UNKNOWN_VALUE, typeKey } from "../types/types";
import { isDeduced, parameterType, variableSymbol } from "../types/variables";

/** The arguments of a call, and the scope that they are written in. */
export interface CallSite {
  values: readonly Expression[];
  templateArguments?: readonly TemplateArgument[];
  scope: Scope;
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

export function callResult(overload: Overload, site: CallSite): DeclaredType {
  const { type, isReference } =
    overload.declaration.templateParameters.length > 0
      ? instantiating(UNKNOWN_VALUE, () => resultIn(deduceArguments(overload, site), overload))
      : genericResult(overload);
  return { type: completeIn(site.scope.view, type), isReference };
}

/** What all the overloads give, if they agree. */
export function commonResult(overloads: readonly Overload[], site: CallSite): DeclaredType {
  const [first = UNKNOWN_VALUE, ...others] = overloads.map((overload) => callResult(overload, site));
  const key = typeKey(first.type);
  const agree = others.every(({ type, isReference }) => isReference === first.isReference && typeKey(type) === key);
  return agree ? first : UNKNOWN_VALUE;
}

function genericResult(overload: Overload): DeclaredType {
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
  const { returnType, parameters } = declaration;
  if (!returnType) return UNKNOWN_VALUE;
  if (!isDeduced(returnType)) {
    const mayNameParameters = returnType.kind === "decltype";
    return resolveDeclared(returnType, mayNameParameters ? parameterScope(declaration, scope) : scope);
  }
  if (!declaration.body) return { ...UNKNOWN_VALUE, isReference: returnType.kind === "referenceType" };

  const body = scope.view.bodyOf(declaration);
  scope.view.deducedFrom.set(declaration, body);
  const surroundings = { scope, thisType: thisTypeOf(declaration, overload.scope) };
  return new BodyScope(parameters, body, surroundings).resultOf(body.block, returnType);
}

function parameterScope({ parameters }: FunctionDeclaration, scope: Scope): Scope {
  const symbols = parameters.map((parameter) => variableSymbol(parameter, "parameter", scope));
  return new FixedScope(
    scope,
    new Map<string, Meaning>(symbols.map((symbol) => [symbol.name, { kind: "variable", symbol }])),
  );
}

export function functionSymbol(overload: Overload, caller: FileView): FunctionSymbol {
  let symbols = caller.callees.get(overload.scope);
  if (!symbols) {
    symbols = new Map();
    caller.callees.set(overload.scope, symbols);
  }
  let symbol = symbols.get(overload.declaration);
  if (!symbol) {
    symbol = new CalledFunction(overload, caller);
    symbols.set(overload.declaration, symbol);
  }
  return symbol;
}

class CalledFunction implements FunctionSymbol {
  readonly name: string;
  readonly declaration: FunctionDeclaration;
  readonly file: SourceFile;
  readonly isMethod: boolean;
  readonly isConst: boolean;
  readonly isVirtual: boolean;
  readonly isNoReturn: boolean;
  private cachedParameters: FunctionSymbol["parameters"] | undefined;
  private found: { definition: FunctionDefinition | undefined } | undefined;

  constructor(
    private readonly overload: Overload,
    private readonly caller: FileView,
  ) {
    const { declaration, scope } = overload;
    this.name = lastName(declaration.name);
    this.declaration = declaration;
    this.file = scope.view.record.file;
    this.isMethod = scope.enclosingClass !== undefined && !declaration.isStatic;
    this.isConst = declaration.isConst;
    this.isVirtual = declaration.isVirtual;
    const listed = scope.library.freeFunction(qualify(scope.path, this.name));
    this.isNoReturn = declaration.isNoReturn || (listed?.kind === "intrinsic" && listed.intrinsic === "noReturn");
  }

  get parameters(): FunctionSymbol["parameters"] {
    return (this.cachedParameters ??= parametersOf(this.overload).map((parameter) => {
      const type = completeIn(this.caller, parameter.type);
      const { isReference } = parameter;
      const writable = (isReference && !type.isConst) || (type.kind === "pointer" && !type.target.isConst);
      return { type, isReference, writable };
    }));
  }

  get returnsReference(): boolean {
    const written = this.declaration.returnType?.kind;
    if (written === "referenceType") return true;
    return (written === "namedType" || written === "decltype") && genericResult(this.overload).isReference;
  }

  definition(): FunctionDefinition | undefined {
    return (this.found ??= { definition: findDefinition(this.overload, this.caller) }).definition;
  }
}
