import type { Method } from "../../library/model";
import type { Expression } from "../../syntax/tree";
import type { Callee, ContainerType } from "../model";
import type { DeclaredType, Expressions, ResolvedCall } from "../scope";
import { madeFrom, sizeTypeOf } from "../types/libraryTypes";
import {
  BOOL,
  UNKNOWN_VALUE,
  VOID,
  byReference,
  byValue,
  iteratorOf,
  pairOf,
  pointerTo,
  storedType,
  withConst,
  withoutConst,
  withoutDerived,
} from "../types/types";
import { type Receiver, resolvedCall } from "./resolvedCall";
import { chooseTableMethod } from "./tableOverloads";

export function containerCall(
  name: string,
  container: ContainerType,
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
    return method ? tableResult(method, withConst(container, method.constResult === true)) : UNKNOWN_VALUE;
  });
}

function rowsOf({ model }: ContainerType, name: string): readonly Method[] {
  return (Object.hasOwn(model.methods, name) ? model.methods[name] : undefined) ?? [];
}

function tableResult({ result }: Method, container: ContainerType): DeclaredType {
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
