import type { Expression } from "../../syntax/tree";
import type { Type } from "../model";
import type { Expressions, Scope } from "../scope";
import { UNKNOWN, constLike, containerOf, iteratedType } from "../types/types";

/** The adaptors whose elements are those of the range below. */
const SAME_ELEMENTS = new Set([
  "all",
  "common",
  "filter",
  "reverse",
  "stride",
  "take",
  "take_while",
  "drop",
  "drop_while",
]);
const PART_OF_PAIR = ["keys", "values"];

export function viewOf(element: Type, scope: Scope): Type {
  const model = scope.library.container("std::ranges::subrange");
  return model ? containerOf(model, element) : UNKNOWN;
}

/** What the adaptor of that qualified name makes of a range. */
export function adaptedView(adaptor: string, range: Type, scope: Scope): Type {
  if (range.kind !== "container") return UNKNOWN;
  const name = adaptor.slice(adaptor.lastIndexOf(":") + 1);
  const element = iteratedType(range);
  if (SAME_ELEMENTS.has(name)) return viewOf(element, scope);
  const part = element.kind === "tuple" ? element.parts[PART_OF_PAIR.indexOf(name)] : undefined;
  return viewOf(part ? constLike(part, element) : UNKNOWN, scope);
}

/** `range | std::views::reverse` and `range | std::views::take(n)`. Nothing where the right side is no adaptor. */
export function pipedView(range: Type, adaptor: Expression, expressions: Expressions): Type | undefined {
  const named = adaptor.kind === "call" ? adaptor.callee : adaptor;
  if (range.kind !== "container" || named.kind !== "name") return undefined;
  const meaning = expressions.meaningOf(named.name);
  if (meaning.kind !== "library") return undefined;
  const known = expressions.scope.library.freeFunction(meaning.name);
  const isAdaptor = known?.kind === "algorithm" && known.overloads.some(({ result }) => result === "view");
  return isAdaptor ? adaptedView(meaning.name, range, expressions.scope) : undefined;
}
