import type { Call, Capture, Expression, Identifier, Lambda, Variable } from "../../syntax/tree";
import { elementOf } from "../calls/libraryCalls";
import { methodResult } from "../calls/results";
import { dereferenced } from "../expressions/operators";
import type { VariableSymbol } from "../model";
import type { DeclaredType, FunctionScope, Scope } from "../scope";
import { fieldsOf } from "../scopes/members";
import { UNKNOWN, UNKNOWN_VALUE, byReference, byValue, decayed, iteratedType, storedType } from "../types/types";
import { LazyVariable, variableSymbol } from "../types/variables";

/** A local or parameter. If its declared type is unknown, its uses may show it to be a container. */
export function localSymbol(
  variable: Variable,
  storage: VariableSymbol["storage"],
  scope: FunctionScope,
  source: (() => DeclaredType) | undefined,
): VariableSymbol {
  return variableSymbol(variable, storage, scope, source, (symbol, type) => scope.inference.refineLocal(symbol, type));
}

export function captureSymbol(capture: Capture, initializer: Expression, scope: Scope): VariableSymbol {
  return new LazyVariable(capture.name, "local", capture, () => {
    const type = scope.expressions.typeOf(initializer);
    return capture.byReference ? byReference(type) : byValue(decayed(type, scope));
  });
}

/** One name of a structured binding. It counts as a reference when the whole is one. */
export function bindingSymbol(
  { name }: Identifier,
  position: number,
  variable: Variable,
  whole: VariableSymbol,
  scope: FunctionScope,
): VariableSymbol {
  const symbol: VariableSymbol = new LazyVariable(name, "binding", variable, () => {
    const { type, isReference } = whole;
    if (type.kind === "container" && !type.derived && type.model.layout === "fixed") {
      return { type: storedType(type), isReference };
    }
    // A class with another number of fields is unpacked by a `get` of its own.
    const fields = fieldsOf(type, scope);
    const field = fields.length === variable.bindings?.length ? fields[position] : undefined;
    return {
      type: scope.inference.refineLocal(symbol, field?.type ?? UNKNOWN),
      isReference: isReference || field?.isReference === true,
    };
  });
  return symbol;
}

/** What a range-`for` gives its variable. */
export function rangeElement(range: Expression, scope: Scope): DeclaredType {
  const { expressions } = scope;
  if (range.kind === "braces" && !range.type) {
    const [first] = range.elements;
    return first ? byValue(decayed(expressions.typeOf(first), scope)) : UNKNOWN_VALUE;
  }
  const type = expressions.typeOf(range);
  const begin = methodResult(type, "begin", [], scope);
  if (begin) return byReference(dereferenced(begin.type, scope));
  return type.kind === "container" ? byReference(iteratedType(type)) : UNKNOWN_VALUE;
}

/** What an algorithm passes to its callback, where that is sure to be an element. */
export function callbackArgument(call: Call, lambda: Lambda, scope: Scope): DeclaredType {
  const { expressions } = scope;
  const { callee } = expressions.callOf(call);
  if (callee.kind === "containerMethod") {
    const passesElements = callee.method?.parameters[callee.arguments.indexOf(lambda)] === "callback";
    return passesElements ? byReference(iteratedType(callee.container)) : UNKNOWN_VALUE;
  }
  const [range] = call.arguments;
  if (callee.kind !== "algorithm" || !range) return UNKNOWN_VALUE;

  const passesElements = callee.algorithm.parameters[call.arguments.indexOf(lambda)] === "callback";
  return passesElements ? byReference(elementOf(expressions.typeOf(range))) : UNKNOWN_VALUE;
}
