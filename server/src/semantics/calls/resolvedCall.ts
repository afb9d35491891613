import type { Expression } from "../../syntax/tree";
import { lazy } from "../budget";
import type { Callee, Type } from "../model";
import type { DeclaredType, ResolvedCall } from "../scope";
import { UNKNOWN_VALUE } from "../types/types";

/** The object that a method is called on. With no `expression`, it is `this`. */
export interface Receiver {
  expression: Expression | undefined;
  arrow: boolean;
  type: Type | undefined;
}

export function resolvedCall(callee: Callee, result: () => DeclaredType): ResolvedCall {
  return { callee, result: lazy(UNKNOWN_VALUE, result) };
}

export function unknownCall(mayUseThis = false, result = (): DeclaredType => UNKNOWN_VALUE): ResolvedCall {
  return { callee: { kind: "unknown", mayUseThis }, result };
}
