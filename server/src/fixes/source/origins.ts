import type { Origin } from "../../flow/facts";
import type { Expression } from "../../syntax/tree";
import { ensure, refuse } from "../refusal";
import { type ContainerExpression, declaredValue, extraCallText, methodCall, searchedContainer } from "./calls";
import type { Code } from "./code";
import { isPure, isSteady, writesOf } from "./effects";

/** The call that gave an iterator its value. Refuses where the code shows more than one. */
export function sourceOf(code: Code, iterator: Expression, origin?: Origin): Expression {
  const variable = code.variable(iterator);
  if (!variable) return iterator;
  if (origin) return code.expression(origin.node);
  const origins = new Set(
    code.facts.uses.flatMap(({ node, handle }) => (node === iterator ? [handle.origin?.node] : [])),
  );
  if (origins.size === 1 && !origins.has(undefined)) return code.expression([...origins][0]);
  ensure(writesOf(code, variable).every((write) => code.parent(write)?.kind === "update"));
  return declaredValue(code, iterator) ?? refuse();
}

/** The container that an iterator came from, by a name that still means it where the iterator is used. */
export function containerOf(code: Code, iterator: Expression, origin?: Origin): ContainerExpression {
  const source = sourceOf(code, iterator, origin);
  const on = searchedContainer(code, source);
  ensureStillMeant(code, on.receiver, source, iterator);
  return on;
}

/** What a search gives when it finds nothing. */
export function endTextOf(code: Code, iterator: Expression, origin?: Origin): string {
  const source = sourceOf(code, iterator, origin);
  const callee = source.kind === "call" ? code.bound.calleeOf(source) : undefined;
  const last =
    callee?.kind === "algorithm" && source.kind === "call"
      ? source.arguments[callee.algorithm.parameters.indexOf("last")]
      : undefined;
  if (last) {
    ensureStillMeant(code, last, source, iterator);
    return code.text(last);
  }
  const isReverse = methodCall(code, source, "rbegin", "rend") !== undefined;
  return extraCallText(code, containerOf(code, iterator, origin), isReverse ? "rend" : "end");
}

function ensureStillMeant(code: Code, name: Expression | undefined, source: Expression, use: Expression): void {
  ensure(!name || (isPure(code, name) && isSteady(code, name, { start: source.end, end: use.start }, use)));
}
