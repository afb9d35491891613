import type { Expression, NamePart } from "../../syntax/tree";
import type { Callee, Type } from "../model";
import type { Expressions, Meaning, ResolvedCall } from "../scope";
import { memberOf } from "../scopes/members";
import { containerCall } from "./containerCalls";
import { functionSymbol } from "./functionSymbols";
import { bestOverloads, soleFunction } from "./overloads";
import { type Receiver, resolvedCall } from "./resolvedCall";
import { callResult, commonResult } from "./results";

/** A method of a class or a container. A derived class's own methods come first. */
export function methodCall(
  part: NamePart,
  receiver: Receiver & { type: Type },
  values: Expression[],
  expressions: Expressions,
): ResolvedCall | undefined {
  const { type } = receiver;
  const meaning = memberOf(type, part.name);
  const own = meaning?.kind === "functions" ? functionCall(meaning, part, receiver, values, expressions) : undefined;
  return own ?? (type.kind === "container" ? containerCall(part.name, type, receiver, values, expressions) : undefined);
}

/** Nothing where no overload takes these arguments. */
export function functionCall(
  { overloads }: Meaning & { kind: "functions" },
  { templateArguments }: NamePart,
  receiver: Receiver,
  values: readonly Expression[],
  { scope }: Expressions,
): ResolvedCall | undefined {
  const best = bestOverloads(overloads, receiver.type, values, scope);
  if (best.length === 0) return undefined;
  const site = { values, templateArguments, scope };
  const chosen = soleFunction(best);
  if (!chosen) {
    const mayUseThis = !receiver.expression && best.some((overload) => overload.scope.enclosingClass);
    return resolvedCall({ kind: "unknown", mayUseThis }, () => commonResult(best, site));
  }
  const symbol = functionSymbol(chosen, scope.view);
  const callee: Callee = { kind: "function", symbol, receiver: receiver.expression, arrow: receiver.arrow };
  return resolvedCall(callee, () => callResult(chosen, site));
}
