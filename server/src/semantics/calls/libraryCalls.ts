import type { Algorithm } from "../../library/model";
import type { Call, NamePart } from "../../syntax/tree";
import type { Type } from "../model";
import type { DeclaredType, Expressions, ResolvedCall, Scope } from "../scope";
import { DIFFERENCE } from "../types/arithmetic";
import { reversed } from "../types/libraryTypes";
import {
  BOOL,
  UNKNOWN,
  UNKNOWN_VALUE,
  VOID,
  byReference,
  byValue,
  constLike,
  decayed,
  iteratedType,
  iteratorOf,
  pairOf,
  pointeeOf,
  pointerTo,
  storedType,
  withConst,
  withoutConst,
} from "../types/types";
import { containerCall } from "./containerCalls";
import { intrinsicResult, suitsIntrinsic } from "./intrinsics";
import { methodCall } from "./methodCalls";
import { resolvedCall } from "./resolvedCall";
import { chooseAlgorithm } from "./tableOverloads";
import { adaptedView, viewOf } from "./views";

/** A call of the tables' function `name`. Nothing where the arguments show that it is some other function. */
export function freeFunctionCall(
  name: string,
  part: NamePart,
  call: Call,
  isUnqualified: boolean,
  expressions: Expressions,
): ResolvedCall | undefined {
  const known = expressions.scope.library.freeFunction(name);
  if (!known) return undefined;
  const algorithm = "overloads" in known && chooseAlgorithm(known.overloads ?? [], call.arguments, expressions);
  if (algorithm) {
    return resolvedCall({ kind: "algorithm", algorithm }, () => byValue(algorithmResult(algorithm, call, expressions)));
  }
  if (known.kind === "algorithm") return undefined;
  if (known.kind === "intrinsic") {
    const { intrinsic } = known;
    if (!suitsIntrinsic(intrinsic, part, call, isUnqualified, expressions)) return undefined;
    return resolvedCall({ kind: "intrinsic", intrinsic }, () => intrinsicResult(known, part, call, expressions));
  }

  const [object, ...values] = call.arguments;
  if (!object || (known.kind === "forward" && values.length > 0)) return undefined;
  const type = expressions.typeOf(object);
  const receiver = { expression: object, arrow: false, type };
  if (known.kind === "forward") return methodCall({ name: known.method }, receiver, values, expressions);
  return type.kind === "container"
    ? containerCall(part.name, type, receiver, values, expressions, [known.method])
    : undefined;
}

function algorithmResult({ result, parameters, yields }: Algorithm, call: Call, expressions: Expressions): Type {
  const { scope } = expressions;
  const argument = (position: number): Type => {
    const value = call.arguments[position];
    return value ? expressions.typeOf(value) : UNKNOWN;
  };
  const position = (): Type => (parameters[0] === "range" ? beginOf(argument(0)) : decayed(argument(0), scope));
  switch (result) {
    case "void":
      return VOID;
    case "bool":
    case "presence":
      return BOOL;
    case "count":
    case "size":
      return DIFFERENCE;
    case "found":
    case "foundPair":
    case "bound":
    case "extreme":
    case "newEnd":
    case "position":
      return position();
    case "extremePair":
    case "boundPair":
      return pairOf(position(), position());
    case "newEndRange":
      return subrangeOf(position(), scope);
    case "output":
      return decayed(argument(Math.max(parameters.indexOf("output"), 0)), scope);
    case "view":
      return adaptedView(yields, argument(0), scope);
    case "unknown":
      return UNKNOWN;
  }
}

function beginOf(range: Type): Type {
  return range.kind === "container" ? iteratorOf(range) : UNKNOWN;
}

function subrangeOf(position: Type, scope: Scope): Type {
  return viewOf(pointeeOf(position) ?? UNKNOWN, scope);
}

/** The elements of a container, or what an iterator or pointer leads to. */
export function elementOf(range: Type): Type {
  return range.kind === "container" ? iteratedType(range) : (pointeeOf(range) ?? UNKNOWN);
}

/** What a method of an iterator, a smart pointer or an optional gives. */
export function wrapperMethodResult(wrapper: Type, name: string): DeclaredType {
  if (wrapper.kind === "iterator") {
    if (name === "base") return byValue(reversed(wrapper));
    if (name === "key") return byReference(withConst(wrapper.container.key ?? UNKNOWN));
    return name === "value" ? byReference(storedType(wrapper.container)) : UNKNOWN_VALUE;
  }
  if (wrapper.kind === "optional") {
    if (name === "value" || name === "emplace") return byReference(constLike(wrapper.value, wrapper));
    if (name === "value_or") return byValue(withoutConst(wrapper.value));
    return name === "has_value" ? byValue(BOOL) : UNKNOWN_VALUE;
  }
  if (wrapper.kind !== "pointer") return UNKNOWN_VALUE;
  if (name === "lock") return byValue(pointerTo(wrapper.target, "shared"));
  return ["get", "release", "data", "take"].includes(name) ? byValue(pointerTo(wrapper.target)) : UNKNOWN_VALUE;
}
