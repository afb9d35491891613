import type { Algorithm } from "../../library/model";
import type { Expression } from "../../syntax/tree";
import type { Type } from "../model";
import type { Expressions, Scope } from "../scope";
import { UNKNOWN, constLike, containerOf, iteratedType } from "../types/types";

export function viewOf(element: Type, scope: Scope): Type {
  const model = scope.library.container("std::ranges::subrange");
  return model ? containerOf(model, element) : UNKNOWN;
}

/** The view that an adaptor makes of a range. */
export function adaptedView(yields: Algorithm["yields"], range: Type, scope: Scope): Type {
  if (range.kind !== "container") return UNKNOWN;
  const element = iteratedType(range);
  if (yields === "elements") return viewOf(element, scope);
  const part = yields && element.kind === "tuple" ? element.parts[yields === "keys" ? 0 : 1] : undefined;
  return viewOf(part ? constLike(part, element) : UNKNOWN, scope);
}

/** `range | std::views::reverse` and `range | std::views::take(n)`. Nothing where the right side is no adaptor. */
export function pipedView(range: Type, adaptor: Expression, expressions: Expressions): Type | undefined {
  const named = adaptor.kind === "call" ? adaptor.callee : adaptor;
  if (range.kind !== "container" || named.kind !== "name") return undefined;
  const meaning = expressions.meaningOf(named.name);
  if (meaning.kind !== "library") return undefined;
  const known = expressions.scope.library.freeFunction(meaning.name);
  const row = known?.kind === "algorithm" ? known.overloads.find(({ result }) => result === "view") : undefined;
  return row && adaptedView(row.yields, range, expressions.scope);
}
