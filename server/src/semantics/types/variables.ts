import { tokenize } from "../../syntax/scan/lexer";
import type { Token } from "../../syntax/scan/token";
import type { Capture, Expression, Initializer, QualifiedName, TypeSyntax, Variable } from "../../syntax/tree";
import { lazy } from "../budget";
import type { Type, VariableSymbol } from "../model";
import type { DeclaredType, Scope } from "../scope";
import { fittedTo } from "./arithmetic";
import {
  UNKNOWN,
  UNKNOWN_VALUE,
  byValue,
  constLike,
  decayed,
  isArray,
  iteratedType,
  pointerTo,
  withoutConst,
} from "./types";
import { completeIn, resolveDeclared } from "./typeSyntax";

/** Most variables are never asked for their type, and resolving one may parse a header. */
export class LazyVariable implements VariableSymbol {
  private readonly declared: () => DeclaredType;
  private readonly value: (() => number | undefined) | undefined;

  constructor(
    readonly name: string,
    readonly storage: VariableSymbol["storage"],
    readonly declaration: Variable | Capture | undefined,
    declared: () => DeclaredType,
    value?: () => number | undefined,
  ) {
    this.declared = lazy(UNKNOWN_VALUE, declared);
    this.value = value && lazy(undefined, value);
  }

  get type(): Type {
    return this.declared().type;
  }

  get isReference(): boolean {
    return this.declared().isReference;
  }

  get constant(): number | undefined {
    return this.value?.();
  }
}

/**
 * `source` gives what `auto` is deduced from, where that is not an initializer: a range's element, an argument.
 * `refine` may replace the resulting type.
 */
export function variableSymbol(
  variable: Variable,
  storage: VariableSymbol["storage"],
  scope: Scope,
  source?: () => DeclaredType,
  refine?: (symbol: VariableSymbol, type: Type) => Type,
): VariableSymbol {
  const declared = (): DeclaredType => {
    const { type, isReference } =
      storage === "parameter" ? parameterType(variable, scope, source) : objectType(variable, storage, scope, source);
    return { type: refine?.(symbol, type) ?? type, isReference };
  };
  const constant = (): number | undefined => {
    const [value, more] = variable.initializer?.arguments ?? [];
    if (!value || more || !symbol.type.isConst || symbol.isReference) return undefined;
    return fittedTo(symbol.type, scope.expressions.constantOf(value));
  };
  // A parameter's or field's initializer is only a default.
  const mayBeConstant = variable.initializer && (storage === "local" || storage === "global");
  const symbol: VariableSymbol = new LazyVariable(
    variable.name?.name ?? "",
    storage,
    variable,
    declared,
    mayBeConstant ? constant : undefined,
  );
  return symbol;
}

function objectType(
  variable: Variable,
  storage: VariableSymbol["storage"],
  scope: Scope,
  source?: () => DeclaredType,
): DeclaredType {
  const { type, isReference } = isDeduced(variable.type)
    ? deduce(variable.type, source?.() ?? initialValue(variable, scope), scope, variable.bindings !== undefined)
    : resolveDeclared(variable.type, scope);
  return { type: completeIn(scope.view, withInitializer(type, variable, storage, scope)), isReference };
}

export function parameterType(parameter: Variable, scope: Scope, source?: () => DeclaredType): DeclaredType {
  const { type, isReference } = isDeduced(parameter.type)
    ? deduce(parameter.type, source?.() ?? UNKNOWN_VALUE, scope)
    : resolveDeclared(parameter.type, scope);
  const completed = completeIn(scope.view, type);
  return { type: !isReference && isArray(completed, scope) ? decayed(completed, scope) : completed, isReference };
}

function initialValue({ initializer }: Variable, scope: Scope): DeclaredType {
  const [value, more] = initializer?.arguments ?? [];
  return value && !more ? scope.expressions.declaredTypeOf(value) : UNKNOWN_VALUE;
}

export function isDeduced(syntax: TypeSyntax): boolean {
  if (syntax.kind === "pointerType" || syntax.kind === "referenceType") return isDeduced(syntax.target);
  return syntax.kind === "autoType" || (syntax.kind === "decltype" && !syntax.operand);
}

/** Fills in the `auto` of a type. A structured binding copies an array instead of pointing to it. */
export function deduce(syntax: TypeSyntax, source: DeclaredType, scope: Scope, keepsArray = false): DeclaredType {
  switch (syntax.kind) {
    case "decltype":
      return source;
    case "referenceType": {
      const { target } = syntax;
      const type = target.kind === "autoType" ? constLike(source.type, target) : deduce(target, source, scope).type;
      return { type, isReference: true };
    }
    case "pointerType": {
      const pointer = decayed(source.type, scope);
      // `auto* p = array.begin()` compiles where the iterator is a pointer.
      if (pointer.kind === "iterator") return byValue(constLike(pointerTo(iteratedType(pointer.container)), syntax));
      const target = pointer.kind === "pointer" ? pointer.target : UNKNOWN;
      return byValue(constLike(pointerTo(constLike(target, syntax.target)), syntax));
    }
    default:
      return byValue(constLike(keepsArray ? withoutConst(source.type) : decayed(source.type, scope), syntax));
  }
}

/** What only the initializer tells: an array's length, and the arguments of `std::vector v{1, 2}`. */
function withInitializer(type: Type, variable: Variable, storage: VariableSymbol["storage"], scope: Scope): Type {
  const { initializer, type: syntax } = variable;
  if (isArray(type, scope)) {
    // A last field of one element is the C idiom for an array of any length.
    if (storage === "field" && (type.fixedSize ?? 0) <= 1) return { ...type, fixedSize: undefined };
    const isUnsized = syntax.kind === "arrayType" && !syntax.length;
    return isUnsized && initializer
      ? { ...type, fixedSize: initializerLength(initializer, type.element, scope) }
      : type;
  }
  if (!initializer || syntax.kind !== "namedType" || !isBareTemplate(syntax.name, scope)) return type;
  const listed = listedElements(initializer);
  return withDeducedArguments(type, listed ?? initializer.arguments, listed !== undefined, scope);
}

function listedElements(initializer: Initializer): readonly Expression[] | undefined {
  if (initializer.style === "braces") return initializer.arguments;
  const [only, more] = initializer.arguments;
  return only?.kind === "braces" && !only.type && !more ? only.elements : undefined;
}

function initializerLength(initializer: Initializer, element: Type, scope: Scope): number | undefined {
  const elements = listedElements(initializer);
  if (!elements) {
    const [text] = initializer.arguments;
    return text?.kind === "literal" && /^"[ !#-[\]-~]*"$/.test(text.text) ? text.text.length - 1 : undefined;
  }
  if (elements.some(({ kind }) => kind === "opaque")) return undefined;
  // `char s[] = {"text"}` lists one element and has five.
  if (element.kind === "integer" && elements.some((value) => value.kind === "literal" && value.type === "string"))
    return undefined;
  if (hidesElements(tokenize(scope.view.record.file.text, initializer.start, initializer.end))) return undefined;
  const mayBeMacro = (value: Expression): boolean => {
    const name = value.kind === "call" ? value.callee : value;
    return name.kind === "name" && scope.expressions.meaningOf(name.name).kind === "unseen";
  };
  return elements.some(mayBeMacro) ? undefined : elements.length;
}

/** A directive, a designator (`[5] = x`) or a pack makes the count differ from the elements in the tree. */
function hidesElements(tokens: readonly Token[]): boolean {
  return tokens.some(
    ({ kind, text }, at) => kind === "directive" || text === "..." || (text === "]" && tokens[at + 1]?.text === "="),
  );
}

/** Whether the name is a library type's own, with no template arguments. An alias has already fixed them. */
export function isBareTemplate(name: QualifiedName, scope: Scope): boolean {
  return !name.parts.at(-1)?.templateArguments && scope.resolver.findName(name, scope, "type").kind === "library";
}

/** Class template argument deduction, for the library's containers, pairs and optionals. */
export function withDeducedArguments(type: Type, values: readonly Expression[], isList: boolean, scope: Scope): Type {
  const typeAt = (position: number): Type => {
    const value = values[position];
    return value ? scope.expressions.typeOf(value) : UNKNOWN;
  };
  if (type.kind === "tuple" && type.parts.every((part) => part === UNKNOWN) && values.length > 1) {
    return { ...type, parts: values.map((_, position) => decayed(typeAt(position), scope)) };
  }
  if (type.kind === "optional" && type.value === UNKNOWN) {
    const value = decayed(typeAt(0), scope);
    return value.kind === "optional" ? constLike(value, type) : { ...type, value };
  }
  if (type.kind !== "container" || type.element !== UNKNOWN || type.derived || values.length === 0) return type;

  const first = typeAt(0);
  if (first.kind === "container" && values.length === 1) {
    if (first.model === type.model) return constLike(withoutConst(first), type);
    if (type.model.layout === "view") return { ...type, element: iteratedType(first) };
  }
  let element: Type;
  if (isList) element = decayed(first, scope);
  else if (first.kind === "iterator") element = withoutConst(iteratedType(first.container));
  else if (first.kind === "pointer") element = withoutConst(first.target);
  else element = first.kind === "integer" ? decayed(typeAt(1), scope) : UNKNOWN;

  if (type.model.shape !== "map") {
    return {
      ...type,
      element,
      fixedSize: type.model.sizeArgument !== undefined && type.model.layout === "fixed" ? values.length : undefined,
    };
  }
  const [key = UNKNOWN, mapped = UNKNOWN] = element.kind === "tuple" ? element.parts : [];
  return { ...type, key: withoutConst(key), element: mapped };
}
