/** What unseen code may do with one of its arguments. */
import type { Type, VariableSymbol } from "../../semantics/model";
import { within } from "../../syntax/text";
import type { Expression, Node } from "../../syntax/tree";
import { ZERO } from "../domain/terms";
import { isHandle, isIteratorCursor, isUnset, placeOf } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { escape, havoc, placesReachedBy } from "./havoc";

export function passToUnseen(
  path: Path,
  argument: Argument,
  call: Node,
  writable: boolean,
  parameter?: { type: Type; isReference: boolean },
): void {
  const value = path.load(argument.value);
  const place = placeOf(argument.value);
  const type = path.typeOf(argument.node);
  const isOutput = writable && (parameter ? parameter.isReference : true) && place !== undefined && !type.isConst;
  // An iterator that is passed by reference may be there to be set.
  const mayBeSet = isOutput && isHandle(value) && (isUnset(value) || parameter?.isReference);
  if (!mayBeSet) noteUse(path, value, { node: argument.node, operation: call, use: "pass" });
  if (value.kind === "closure" || (value.kind === "pointer" && writable)) {
    escape(path, value);
    for (const reached of placesReachedBy(path, value)) havoc(path, reached, call);
  } else if (
    value.kind === "scalar" &&
    writable &&
    (type.kind === "pointer" || type.kind === "unknown") &&
    !parameter?.isReference
  ) {
    const pointee = path.analysis.places.knownPointee(value.term);
    if (pointee?.hasChildren && !(type.kind === "pointer" && type.target.isConst)) havoc(path, pointee, call);
  }
  if (isIteratorCursor(value) && place && !value.tested) path.state.store.set(place, { ...value, tested: true });
  if (!isOutput) return;
  const variable = path.variableOf(argument.node);
  const isPlainValue =
    !parameter &&
    (isHandle(value)
      ? value.kind !== "iterator"
      : type.kind === "pointer" && value.kind === "scalar" && value.term.symbolic !== ZERO);
  if (isPlainValue || (!parameter && variable && isLoopCursor(path, variable))) return;
  havoc(path, place, call);
  if (call !== argument.node && (call as Expression).kind !== "call" && place.root.kind === "variable")
    path.analysis.places.escaped.add(place);
}

/** Whether it is a `for` loop's own variable. An unresolved callee is assumed not to change that. */
function isLoopCursor({ frame }: Path, { declaration }: VariableSymbol): boolean {
  return frame.graph.loops.some(
    (loop) => loop.kind === "for" && loop.initializer && declaration && within(declaration, loop.initializer),
  );
}
