/** A loop that goes once through a container, and whose container a callee changes. */
import type { Change } from "../../flow/facts";
import { nodesIn } from "../../rules/shared/nodes";
import type { Type, VariableSymbol } from "../../semantics/model";
import type { Expression, For, Node, Span } from "../../syntax/tree";
import { ensure, refuse } from "../refusal";
import { type ContainerCall, type ContainerExpression, methodCall, sameReceiver } from "../source/calls";
import type { Code } from "../source/code";
import { writesOf } from "../source/effects";
import { holds, initialValue } from "../source/nodes";
import { MAX_NESTING } from "../source/types";
import { boundOf, headStepOf, savedBound } from "./loopHead";
import type { RangeLoop } from "./rangeLoop";

/** `for (auto it = c.begin(); it != c.end(); ++it)`, whose body leaves `it` alone. It may save the end beside `it`. */
export interface IteratorLoop {
  loop: For;
  cursor: VariableSymbol;
  step: Expression;
  on: ContainerExpression;
  /** The calls of `begin` and `end` in its head. */
  ends: ContainerCall[];
}

export type PlainWalk = RangeLoop | IteratorLoop;

/** The loop around `inside` whose head declares the iterator, as its cursor or as its saved end. */
export function iteratorLoopOf(code: Code, iterator: VariableSymbol, inside: Node): IteratorLoop {
  const head = code.parent(iterator.declaration ?? refuse());
  const loop = head && code.parent(head);
  ensure(head?.kind === "declarations" && loop?.kind === "for" && !loop.fromMacro && holds(loop.body, inside));
  const [declaration] = head.declarations;
  ensure(declaration?.kind === "variable");
  const cursor = code.bound.declared(declaration);
  const step = headStepOf(code, loop, cursor);
  ensure(step && step === loop.step && writesOf(code, cursor, loop.body).length === 0);
  const bound = boundOf(code, loop, cursor);
  ensure(bound && code.parent(bound) === loop.condition);
  const begin = methodCall(code, initialValue(declaration), "begin");
  const end = methodCall(code, bound, "end") ?? savedBound(code, bound);
  ensure(begin && end?.method.action.kind === "end" && sameReceiver(code, begin, end) && holds(loop, end.node));
  const savedEnd = code.variable(bound);
  ensure(!savedEnd || code.mentions(loop.body, savedEnd.name) === 0);
  return { loop, cursor, step, on: begin, ends: [begin, end] };
}

/** Every change that the loop's body makes to the container of `change`, itself or through calls. */
export function changesLike(code: Code, { loop }: PlainWalk, change: Change): Change[] {
  return code.facts.changes.filter(
    ({ node, container }) => container.id === change.container.id && holds(loop.body, node),
  );
}

/** Whether the container is cleared after the loop, so that an element which the loop left out would be lost. */
export function isClearedAfter(code: Code, { loop }: PlainWalk, change: Change): boolean {
  return code.facts.changes.some(
    ({ node, container, action }) =>
      container.id === change.container.id && action.kind === "clear" && node.start >= loop.end,
  );
}

/** Whether a value of this type may refer to something that it does not keep alive. */
export function borrows(code: Code, type: Type | undefined, depth = 0): boolean {
  const any = (parts: (Type | undefined)[]): boolean =>
    depth >= MAX_NESTING || parts.some((part) => borrows(code, part, depth + 1));
  switch (type?.kind) {
    case "pointer":
      return !type.owner;
    case "iterator":
    case "lambda":
    case "unknown":
      return true;
    case "container":
      return type.model.layout === "view" || any([type.element, type.key]);
    case "optional":
      return any([type.value]);
    case "tuple":
    case "class": {
      const fields = code.bound.fieldsOf(type);
      return fields.some(({ isReference }) => isReference) || any(fields.map((field) => field.type));
    }
    default:
      return false;
  }
}

/** Whether the pass goes on to use the element after a change, itself or by a reference or pointer taken from it. */
export function usesElementAfter(code: Code, walk: PlainWalk, { node }: Change): boolean {
  const { loop } = walk;
  const own = "cursor" in walk ? [walk.cursor] : walk.symbols;
  const isByReference = "variable" in walk && walk.variable.type.kind === "referenceType";
  const names = own.filter(({ type }) => isByReference || borrows(code, type)).map(({ name }) => name);
  for (const variable of nodesIn(loop.body)) {
    if (variable.kind !== "variable") continue;
    const { initializer } = variable;
    if (!initializer || !names.some((name) => code.mentions(initializer, name) > 0)) continue;
    const symbols = (variable.bindings ?? [variable]).map((each) => code.bound.declared(each));
    const mayRefer = ({ type }: VariableSymbol): boolean =>
      variable.type.kind === "referenceType" || borrows(code, type);
    names.push(...symbols.filter(mayRefer).map(({ name }) => name));
  }
  return names.some((name) => code.mentions(restOfPass(code, loop, node), name) > 0);
}

/** The text that may run after a node, in the same pass. An inner loop runs its start again. */
export function restOfPass(code: Code, loop: Node, node: Node): Span {
  const repeats = code.loopsAround(node).findLast((inner) => inner !== loop && holds(loop, inner));
  return { start: repeats?.start ?? node.end, end: loop.end };
}
