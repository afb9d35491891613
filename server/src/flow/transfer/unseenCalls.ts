/** Calls whose body is not followed. */
import type { FunctionSymbol, Type, VariableSymbol } from "../../semantics/model";
import { within } from "../../syntax/text";
import type { Expression, Node } from "../../syntax/tree";
import { escape, forget, forgetShared, placesReachedBy } from "./havoc";
import type { CallOperation } from "../../ir/graph";
import { prvalue, temporaryFor } from "./objects";
import type { Given, Path } from "../engine/path";
import { EPOCH, type Place } from "../domain/places";
import { type Term, type Unknown, ZERO, freshTerm } from "../domain/terms";
import { noteUse } from "../evidence/uses";
import { type Value, handleWith, isCursor, isHandle, placeOf, referenceTo, scalar } from "../domain/values";

export interface Invocation {
  node: Expression;
  symbol: FunctionSymbol | undefined;
  /** What the callee's `this` is, or may be. */
  object: Place | undefined;
  values: readonly Given[];
  call?: CallOperation;
}

export function callUnseen(path: Path, { node, symbol, object, values, call }: Invocation): Value {
  const isQuery = asksOnly(path, node, symbol, values, call);
  const term = isQuery ? answerOf(path, symbol, object, values) : freshTerm();
  term.unknown.parts = partsOf(path, object, values);
  for (const [index, given] of values.entries()) {
    const parameter = symbol?.parameters[index];
    passToUnseen(path, given, node, parameter ? parameter.writable : !symbol || !isQuery, parameter);
  }
  if (!isQuery) {
    if (object && !symbol?.isConst && !object.type?.isConst) forget(path, object, node);
    if (symbol || !object) forgetShared(path, node);
  }
  // It may be an assertion that is not known by name.
  if (call?.takesCondition || (call?.discarded && !symbol && isMacroName(call) && values.length > 0)) path.doubt();

  const type = path.typeOf(node);
  if (symbol?.returnsReference) return referenceTo(path.analysis.places.pointee(term, undefined));
  if (!symbol || (type.kind !== "container" && type.kind !== "class")) return scalar(term);
  const temporary = temporaryFor(path, node);
  temporary.type = type;
  path.state.store.set(temporary, scalar(term));
  return prvalue(temporary);
}

function isMacroName({ node: { callee } }: CallOperation): boolean {
  return callee.kind === "name" && /^[A-Z][A-Z0-9_]+$/.test(callee.name.parts[0]?.name ?? "");
}

/** Whether the call is taken to change nothing, and so to give the same answer again. */
function asksOnly(
  path: Path,
  node: Expression,
  symbol: FunctionSymbol | undefined,
  values: readonly Given[],
  call: CallOperation | undefined,
): boolean {
  if (call?.discarded || symbol?.parameters.some(({ writable, type }) => writable && type.kind !== "pointer"))
    return false;
  if (symbol?.isConst) return true;
  // A getter that hands out a part of its object is seldom marked `const`.
  const { kind } = symbol ? path.typeOf(node) : { kind: "unknown" };
  return symbol?.isMethod === true && (symbol.returnsReference || (kind === "pointer" && values.length === 0));
}

function answerOf(
  path: Path,
  symbol: FunctionSymbol | undefined,
  object: Place | undefined,
  values: readonly Given[],
): Term {
  if (!object || !symbol) return freshTerm();
  object.root.isQueried = true;
  const epoch = path.state.scalarAt(object.root.field(EPOCH)).term;
  let label = `${symbol.name},${epoch.key}`;
  for (const { value } of values) label += `,${path.termOf(value).key}`;
  return path.state.identityOf(object).derive(label).term;
}

/** What a condition on the result may say something of. */
function partsOf(path: Path, object: Place | undefined, values: readonly Given[]): Unknown[] {
  const parts = object ? sizesWithin(path, object) : [];
  for (const { value } of values) {
    const held = path.load(value);
    const place = placeOf(value);
    if (isCursor(held)) parts.push(held.position.unknown);
    else if (held.kind === "scalar" && held.term.unknown !== ZERO) parts.push(held.term.unknown);
    if (place?.root.containers) parts.push(...sizesWithin(path, place));
  }
  return parts;
}

function sizesWithin(path: Path, place: Place): Unknown[] {
  return place.containersWithin.map((container) => path.sizeOf(container).unknown);
}

export function passToUnseen(
  path: Path,
  given: Given,
  call: Node,
  writable: boolean,
  parameter?: { type: Type; isReference: boolean },
): void {
  const value = path.load(given.value);
  const place = placeOf(given.value);
  const type = path.typeOf(given.node);
  const isOutput = writable && (parameter ? parameter.isReference : true) && place !== undefined && !type.isConst;
  // An iterator that is passed by reference may be there to be set.
  const mayBeSet = isOutput && isHandle(value) && (value.unset || parameter?.isReference);
  if (!mayBeSet) noteUse(path, value, { node: given.node, operation: call, use: "pass" });
  if (value.kind === "closure" || (value.kind === "pointer" && writable)) {
    escape(path, value);
    for (const reached of placesReachedBy(path, value)) forget(path, reached, call);
  } else if (
    value.kind === "scalar" &&
    writable &&
    (type.kind === "pointer" || type.kind === "unknown") &&
    !parameter?.isReference
  ) {
    const pointee = path.analysis.places.knownPointee(value.term);
    if (pointee?.hasChildren && !(type.kind === "pointer" && type.target.isConst)) forget(path, pointee, call);
  }
  if (isCursor(value) && value.kind === "iterator" && place && !value.tested)
    path.state.store.set(place, handleWith(value, { tested: true }));
  if (!isOutput) return;
  const variable = path.variableOf(given.node);
  const isPlainValue =
    !parameter &&
    (isHandle(value)
      ? value.kind !== "iterator"
      : type.kind === "pointer" && value.kind === "scalar" && value.term.unknown !== ZERO);
  if (isPlainValue || (!parameter && variable && isLoopCursor(path, variable))) return;
  forget(path, place, call);
  if (call !== given.node && (call as Expression).kind !== "call" && place.root.kind === "variable")
    path.analysis.escaped.add(place);
}

/** A loop's own counter is all but never given to a function for it to change. */
function isLoopCursor({ frame }: Path, { declaration }: VariableSymbol): boolean {
  return frame.graph.loops.some(
    (loop) => loop.kind === "for" && loop.initializer && declaration && within(declaration, loop.initializer),
  );
}
