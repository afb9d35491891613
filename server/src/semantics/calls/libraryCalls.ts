import type { Algorithm, Method } from "../../library/model";
import type { Call, Expression, NamePart } from "../../syntax/tree";
import { DIFFERENCE } from "../types/arithmetic";
import { type Receiver, type ResolvedCall, methodCall, resolvedCall } from "./calls";
import type { Expressions } from "../expressions/expressions";
import { intrinsicResult, suitsIntrinsic } from "./intrinsics";
import { madeFrom, reversed, sizeTypeOf } from "../types/libraryTypes";
import type { Callee, Type } from "../model";
import type { Scope } from "../scope";
import { chooseAlgorithm, chooseTableMethod } from "./tableOverloads";
import {
  BOOL,
  type Container,
  type DeclaredType,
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
  withoutDerived,
} from "../types/types";
import { adaptedView, viewOf } from "./views";

/** Methods whose result is read-only even where the container is not. */
const CONST_ACCESS = /^(cr?(begin|end)|cbefore_begin|c_str|const[A-Z]\w*)$/;

export function containerCall(
  name: string,
  container: Container,
  receiver: Omit<Receiver, "type">,
  values: Expression[],
  expressions: Expressions,
  rows: readonly Method[] = rowsOf(container, name),
): ResolvedCall {
  const method = chooseTableMethod(rows, container, values, expressions);
  const { expression, arrow } = receiver;
  const callee: Callee = {
    kind: "containerMethod",
    name,
    container,
    method,
    receiver: expression,
    arrow,
    arguments: values,
  };
  return resolvedCall(callee, () => {
    if (method?.makes) return byValue(madeFrom(container, method.makes, expressions.scope));
    return method ? tableResult(method, withConst(container, CONST_ACCESS.test(name))) : UNKNOWN_VALUE;
  });
}

function rowsOf({ model }: Container, name: string): readonly Method[] {
  return (Object.hasOwn(model.methods, name) ? model.methods[name] : undefined) ?? [];
}

function tableResult({ result }: Method, container: Container): DeclaredType {
  const iterator = iteratorOf(container, result === "reverseIterator");
  switch (result) {
    case "void":
      return byValue(VOID);
    case "bool":
      return byValue(BOOL);
    case "size":
      return byValue(sizeTypeOf(container));
    case "iterator":
    case "reverseIterator":
      return byValue(iterator);
    case "insertion":
      return byValue(pairOf(iterator, BOOL));
    case "iteratorPair":
      return byValue(pairOf(iterator, iterator));
    case "reference":
      return byReference(storedType(container));
    case "copy":
      return byValue(withoutConst(container.element));
    case "pointer":
      return byValue(pointerTo(storedType(container)));
    case "self":
      return byReference(container);
    case "sameType":
      return byValue({ ...withoutConst(withoutDerived(container)), fixedSize: undefined });
    case "unknown":
      return UNKNOWN_VALUE;
  }
}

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
    return resolvedCall({ kind: "intrinsic", intrinsic }, () => intrinsicResult(intrinsic, part, call, expressions));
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

function algorithmResult({ name, result, parameters }: Algorithm, call: Call, expressions: Expressions): Type {
  const { scope } = expressions;
  const argument = (position: number): Type => {
    const value = call.arguments[position];
    return value ? expressions.typeOf(value) : UNKNOWN;
  };
  const position = (): Type => (parameters[0] === "range" ? beginOf(argument(0)) : decayed(argument(0), scope));
  // The range forms give structures of their own where the classic ones give an iterator or a pair.
  const isClassic = !name.startsWith("std::ranges::");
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
      return isClassic ? decayed(argument(Math.max(parameters.indexOf("output"), 0)), scope) : UNKNOWN;
    case "view":
      return adaptedView(name, argument(0), scope);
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
