/** Making, copying and assigning objects. */
import { isEmptyString } from "../../semantics/bodies/sameExpression";
import type { ContainerType, Type } from "../../semantics/model";
import type { Expression, Node } from "../../syntax/tree";
import { CAPACITY, type Place, RESERVED, SIZE } from "../domain/places";
import { type Term, ZERO, constant, freshTerm } from "../domain/terms";
import {
  type Scalar,
  type Value,
  asView,
  isHandle,
  isUnset,
  isXvalue,
  placeOf,
  pointerTo,
  prvalue,
  scalar,
  unknownValue,
} from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { MAX_HELD_ELEMENTS } from "../limits";
import { originAt } from "./cursors";
import { escape, touch } from "./havoc";
import { noteStoredViews } from "./lifetimes";
import { moveObject } from "./moves";
import { passToUnseen } from "./passing";
import { checkRange, sizeOfRange } from "./ranges";
import { bindReferenceMembers } from "./referenceMembers";
import { applyChange } from "./resize";

/** A new object that lasts until the end of the statement. */
export function temporaryFor(path: Path, node: Node): Place {
  const { state } = path;
  const place = path.analysis.places.temporary(node);
  state.write(place, unknownValue());
  place.depth = path.frame.depth;
  if (!state.temporaries.includes(place)) state.temporaries = [...state.temporaries, place];
  return place;
}

/** Gives a new object of `type` the value of one expression. */
export function initialize(path: Path, place: Place, type: Type, argument: Argument): void {
  const { state } = path;
  const source = placeOf(argument.value);
  const value = path.load(argument.value);
  place.type ??= type;
  if (type.kind === "container") return initializeContainer(path, place, type, argument);
  if (isHandle(value)) {
    if (isUnset(value)) noteUse(path, value, { node: argument.node, operation: argument.node, use: "copy" });
    const isKept =
      value.kind === "view" ? type.kind === "unknown" : ["iterator", "pointer", "unknown"].includes(type.kind);
    if (!isKept) noteUse(path, value, { node: argument.node, operation: argument.node, use: "pass" });
    if (!isKept || place.root.kind !== "variable") escape(path, value);
    state.write(place, isKept && !isUnset(value) ? value : unknownValue());
  } else if (value.kind === "closure") {
    if (type.kind !== "lambda") escape(path, value);
    state.write(place, value);
  } else if (type.kind === "pointer" && source && path.typeOf(argument.node).kind === "container") {
    state.write(place, pointerTo(source));
  } else if (source && isXvalue(argument.value) && type.kind === "class") {
    moveObject(path, source, place);
  } else {
    if (source?.hasChildren) state.copy(source, place);
    else state.clear(place);
    state.store.set(place, stored(path, value, type));
  }
}

function stored(path: Path, value: Scalar, type: Type): Scalar {
  const { term, sizeOf, insertedBy } = value;
  const isSmall = term.symbolic === ZERO && (term.offset === 0 || term.offset === 1);
  if (type.kind === "bool" && !isSmall) return term.symbolic === ZERO ? scalar(constant(1)) : scalar(term);
  const isUnsigned = type.kind === "integer" && type.unsigned;
  if (type.kind === "float" || (isUnsigned && term.symbolic === ZERO && term.offset < 0 && !sizeOf))
    return unknownValue();
  const shortfall = isUnsigned ? value.shortfall : undefined;
  return {
    ...scalar(term),
    since: term.symbolic === ZERO ? path.analysis.now() : undefined,
    sizeOf,
    shortfall,
    insertedBy,
  };
}

function initializeContainer(path: Path, place: Place, type: ContainerType, argument: Argument): void {
  const { state } = path;
  const from = path.typeOf(argument.node);
  const source = placeOf(argument.value);
  const value = path.load(argument.value);
  const isView = type.model.layout === "view";
  if (argument.node.kind === "braces" && !argument.node.type)
    return construct(path, place, type, elementsOf(path, argument), true, argument.node);
  if (isView && from.kind === "container" && from.model.layout !== "view" && source) {
    const container = path.asContainer(source, from, argument.node);
    const position = constant(0);
    const size = path.sizeOf(container);
    state.write(
      place,
      asView({ ...pointerTo(container.element(position), originAt(path, argument.node, "data")), container, position }),
    );
    return void state.store.set(place.field(SIZE), scalar(size));
  }
  if (isView && value.kind === "pointer") return state.write(place, asView(value));
  if (!isView) noteUse(path, value, { node: argument.node, operation: argument.node, use: "pass" });
  if (argument.node.kind === "literal" && type.model.shape === "string") {
    state.write(place, value);
    if (isEmptyString(argument.node)) setSize(path, place, constant(0));
  } else if (!source || from.kind !== "container" || (!isView && from.model !== type.model)) {
    state.write(
      place,
      value.kind === "scalar" && type.model.shape === "string" && value.term.symbolic !== ZERO
        ? scalar(value.term)
        : unknownValue(),
    );
  } else if (isXvalue(argument.value) && !isView && !from.isConst) {
    moveObject(path, path.asContainer(source, from, argument.node), path.asContainer(place, type));
  } else {
    state.copy(source, place);
    state.store.delete(place.field(RESERVED));
    state.store.delete(place.field(CAPACITY));
  }
}

function setSize(path: Path, place: Place, size: Term): void {
  path.state.store.set(place.field(SIZE), { ...scalar(size), since: path.analysis.now() });
}

/** An untyped braced list keeps its elements in a temporary until it is known what they make. */
export function holdElements(path: Path, node: Expression, values: readonly Argument[]): Value {
  const list = temporaryFor(path, node);
  for (const [index, { value }] of values.slice(0, MAX_HELD_ELEMENTS).entries())
    path.state.store.set(list.field(`{${index}`), value);
  for (const argument of values) escape(path, path.load(argument.value));
  const [first, second] = values;
  if (first && second && values.length === 2) construct(path, list, PAIR, values, true, node, true);
  return prvalue(list);
}

const PAIR: Type = { kind: "tuple", isPair: true, parts: [{ kind: "unknown" }, { kind: "unknown" }] };

function elementsOf(path: Path, { value, node }: Argument): Argument[] {
  const list = placeOf(value);
  const elements = node.kind === "braces" ? node.elements : [];
  return elements.map((element, index) => ({
    node: element,
    value: (list && path.state.store.get(list.field(`{${index}`))) ?? unknownValue(),
  }));
}

/** `T x(a, b)` and `T{a, b}`. */
export function construct(
  path: Path,
  place: Place,
  type: Type,
  values: readonly Argument[],
  braced: boolean,
  node: Node,
  isCleared = false,
): void {
  const [first, second] = values;
  place.type ??= type;
  if (type.kind === "container" && !type.derived) return constructContainer(path, place, type, values, braced, node);
  const from = first && path.typeOf(first.node);
  const held = first && path.load(first.value);
  if (
    type.kind === "iterator" &&
    type.reverse &&
    from?.kind === "iterator" &&
    !from.reverse &&
    held?.kind === "iterator"
  ) {
    return path.state.write(place, { ...held, reverse: true });
  }
  const isCopy =
    type.kind === "class"
      ? from?.kind === "class" && from.declaration === type.declaration
      : type.kind !== "unknown" && type.kind !== "container";
  if (first && !second && isCopy) return initialize(path, place, type, first);
  if (!isCleared) path.state.write(place, unknownValue());
  if (type.kind === "tuple" && type.isPair && first && second) {
    initialize(path, place.field("first"), path.typeOf(first.node), { ...first, value: unmoved(first.value) });
    initialize(path, place.field("second"), path.typeOf(second.node), { ...second, value: unmoved(second.value) });
  } else if (!first && ["integer", "bool", "pointer"].includes(type.kind)) {
    initialize(path, place, type, { value: scalar(constant(0)), node: node as Expression });
  } else {
    for (const argument of values) passToUnseen(path, argument, node, true);
    bindReferenceMembers(path, place, type, values);
  }
}

function unmoved(value: Value): Value {
  return isXvalue(value) ? { ...value, category: "lvalue" } : value;
}

function constructContainer(
  path: Path,
  place: Place,
  type: ContainerType,
  values: readonly Argument[],
  braced: boolean,
  node: Node,
): void {
  const [first, second] = values;
  const { shape, layout } = type.model;
  const from = first && path.typeOf(first.node);
  const isWhole =
    from?.kind === "container" && (!braced || type.element.kind !== "container" || from.model === type.model);
  const isText = shape === "string" && from?.kind !== "integer";
  const isList = braced && shape !== "string" && layout !== "view";
  if (first && !second && (isList ? isWhole && from.model === type.model : isWhole || isText))
    return initialize(path, place, type, first);
  const start = first && path.load(first.value);
  if (layout === "view" && start?.kind === "pointer") return path.state.write(place, asView(start));

  // A braced list that is only an argument dies with its statement, so its views cannot dangle.
  if (isList && place.kind !== "temporary")
    noteStoredViews(
      path,
      type,
      values.map((argument) => argument.node),
    );
  const isRange = first && second && from?.kind === "iterator" && type.element.kind !== "iterator";
  if (isRange) checkRange(path, node, first, second);
  else
    for (const argument of values)
      noteUse(path, path.load(argument.value), { node: argument.node, operation: node, use: "pass" });
  let size: Term | undefined;
  if (!first) size = constant(0);
  else if (shape !== "sequence" && (shape !== "string" || !second || braced)) size = undefined;
  else if (isRange) size = sizeOfRange(path, first, second);
  else if (braced)
    size =
      values.length > 2 ||
      values.every(({ node }) => path.typeOf(node).kind !== "unknown" && path.typeOf(node).kind !== "pointer")
        ? constant(values.length)
        : undefined;
  else if (from?.kind === "integer") size = path.termOf(first.value);
  path.state.write(place, unknownValue());
  if (layout === "fixed" || layout === "unknown") return;
  if (size) {
    path.state.order(constant(0), size);
    setSize(path, place, size);
  } else if (isList && !isRange && values.length > 2) setSize(path, place, path.state.between(constant(1), undefined));
}

/** `target = value`, for an object that is already there. */
export function assign(path: Path, target: Argument, argument: Argument, node: Expression): void {
  const place = placeOf(target.value);
  if (!place) return;
  const type = path.typeOf(target.node);
  if (placeOf(argument.value) === place) return;
  if (type.kind === "container") path.asContainer(place, type, target.node);
  if (type.kind === "container" || type.kind === "class") {
    // The new value may lie within the old one.
    const copy = path.analysis.places.temporary(node);
    initialize(path, copy, type, argument);
    for (const container of path.analysis.places.containers) {
      const { layout } = container.container.model;
      if (
        !container.isWithin(place) ||
        (container.enclosingElement?.isWithin(place) && container !== place) ||
        layout === "view" ||
        layout === "fixed"
      )
        continue;
      applyChange(path, container, {
        node,
        operation: "operator=",
        action: { kind: "assign" },
        kind: "replace",
        size: freshTerm(true),
      });
    }
    const resizedBy = path.state.scalarAt(place.field(SIZE)).resizedBy;
    moveObject(path, type.kind === "container" ? path.asContainer(copy, type) : copy, place);
    if (resizedBy) path.state.store.set(place.field(SIZE), { ...path.state.scalarAt(place.field(SIZE)), resizedBy });
  } else initialize(path, place, type, argument);
  touch(path, place);
}

export function pairOf(path: Path, node: Node, first: Value, second: Value): Value {
  const pair = temporaryFor(path, node);
  path.state.store.set(pair.field("first"), first).set(pair.field("second"), second);
  return prvalue(pair);
}
