/** Calls of a container's methods, by what the tables say that they do. */
import { CAPACITY, type Container, ELEMENTS, SIZE, START } from "../domain/places";
import { type Term, constant, plus } from "../domain/terms";
import {
  type Handle,
  type Value,
  type View,
  anchorOf,
  asPointer,
  asView,
  isCursor,
  placeOf,
  prvalue,
  referenceTo,
  scalar,
  unknownValue,
} from "../domain/values";
import type { Path } from "../engine/path";
import { checkBounds } from "../evidence/bounds";
import { noteUse } from "../evidence/uses";
import { isConstant, noteShortfall } from "../transfer/arithmetic";
import { cursorAt, elementAt, isKeyed, keepsSlots, originAt } from "../transfer/cursors";
import { escape, havoc, placesReachedBy } from "../transfer/havoc";
import { noteStoredViews } from "../transfer/lifetimes";
import { swapObjects } from "../transfer/moves";
import { temporaryFor } from "../transfer/objects";
import { checkRange } from "../transfer/ranges";
import { noteAliasedValue } from "../transfer/shifts";
import type { ContainerCall } from "./containerCall";
import { erase, insert, refill, reserve, resize } from "./containerChanges";
import { count, mappedValue, search } from "./lookups";

export function callContainer(call: ContainerCall): Value {
  const { path, container, node, method, values } = call;
  const held = path.state.store.get(container);
  const view = held?.kind === "view" ? held : undefined;
  const isCounting = method.action.kind === "size" || method.action.kind === "empty";
  if (view && !isCounting) noteUse(path, view, { node: call.receiver, operation: node, use: "read" });
  const [first, last] = [call.argument("first"), call.argument("last")];
  if (first && last) checkRange(path, node, first, last);
  for (const [index, argument] of values.entries()) {
    const parameter = method.parameters[index] ?? "...";
    if (["position", "positionEnd", "first", "last"].includes(parameter)) continue;
    const value = path.load(argument.value);
    noteUse(path, value, { node: argument.node, operation: node, use: "pass" });
    if (parameter !== "callback") escape(path, value);
    else for (const place of placesReachedBy(path, value)) if (!container.isWithin(place)) havoc(path, place);
  }
  const result = act(call, view);
  if (method.result === "self") return referenceTo(container);
  if (method.result === "void") return unknownValue();
  if (method.result === "copy") return result.kind === "reference" ? path.load(result) : result;
  const isIterator = method.result === "iterator" || method.result === "reverseIterator";
  return result.kind === "iterator" && !isIterator ? unknownValue() : result;
}

function act(call: ContainerCall, view: View | undefined): Value {
  const { path, container, node, method } = call;
  const { action } = method;
  const { state } = path;
  const size = path.sizeOf(container);
  const start = container.container.model.layout === "view" ? state.store.get(container.field(START)) : undefined;
  if (start && (action.kind === "begin" || action.kind === "end"))
    return action.kind === "begin" ? start : unknownValue();
  switch (action.kind) {
    case "begin":
    case "rend":
      return {
        ...cursorAt(path, container, constant(0), node, action.kind === "rend" ? "end" : "begin"),
        reverse: action.kind === "rend",
      };
    case "end":
    case "rbegin":
      return {
        ...cursorAt(path, container, size, node, action.kind === "end" ? "end" : "begin"),
        reverse: action.kind === "rbegin",
      };
    case "beforeBegin":
      return cursorAt(path, container, constant(-1), node, "unknown");
    case "size":
    case "empty":
      return { ...scalar(size), sizeOf: container };
    case "capacity":
      return scalar(state.scalarAt(container.field(CAPACITY)).term);
    case "front":
    case "back":
      checkBounds(path, { node, container, operation: action.kind, position: constant(0), sides: "high" });
      return elementReference(call, action.kind === "front" ? constant(0) : plus(path.sizeOf(container), -1));
    case "element": {
      const key = call.argument("key");
      return key && isKeyed(container) ? mappedValue(call, key, action.missing) : indexed(call, action.missing);
    }
    case "data":
      return asPointer(view ?? cursorAt(path, container, constant(0), node, "data"));
    case "find":
    case "bound":
    case "equalRange":
      return search(call, action.kind);
    case "count":
    case "contains":
      return count(call, action.kind);
    case "insert":
      noteStoredViews(
        path,
        call.type,
        call.values.map((argument) => argument.node),
      );
      return insert(call, action);
    case "erase": {
      const value = action.at === "value" && keepsSlots(container) ? call.argument("value") : undefined;
      if (value) noteAliasedValue(path, node, call.name, container, value);
      return erase(call, action);
    }
    case "clear":
    case "assign":
      return refill(call, action.kind === "clear");
    case "resize":
      return resize(call);
    case "reserve":
    case "shrink":
      return reserve(call, action.kind === "shrink");
    case "swap": {
      const other = call.values[0] && path.placeFor(call.values[0]);
      if (other) swapObjects(path, container, path.asContainer(other, call.type, call.values[0]?.node));
      return unknownValue();
    }
    case "splice":
      return splice(call);
    case "rearrange":
      state.write(container.field(ELEMENTS), unknownValue());
      renumber(path, container);
      return unknownValue();
    case "read":
      return read(call, view);
  }
}

function elementReference({ path, container, node }: ContainerCall, position: Term): Handle {
  return referenceTo(elementAt(path, container, position), originAt(path, node, "element"));
}

function indexed(call: ContainerCall, missing: "undefined" | "throws" | "inserts" | "default"): Value {
  const { path, container, node, name } = call;
  const argument = call.argument("index");
  const index = argument && path.load(argument.value);
  if (!argument || index?.kind !== "scalar" || missing === "default") return unknownValue();
  noteShortfall(path, index, node, "index");
  const holder = placeOf(argument.value);
  if (holder && index.advanced) path.state.store.set(holder, { ...index, advanced: undefined });
  const mayBeEnd = container.container.model.terminated === true && name === "operator[]";
  const throws = missing === "throws";
  const { term: position, since } = index;
  const isComputed = !isConstant(path, argument.node) && !index.sizeOf;
  checkBounds(path, {
    node,
    operand: argument.node,
    container,
    operation: "index",
    position,
    mayBeEnd,
    sides: "both",
    since,
    throws,
    isComputed,
  });
  return elementReference(call, position);
}

/** Nodes change hands and stay valid, but which container holds each is no longer known. */
function splice(call: ContainerCall): Value {
  const { path, container } = call;
  call.cursor("position", "insertAt");
  const argument = call.argument("container");
  const other = argument && path.containerOf(argument);
  for (const each of other && other !== container ? [container, other] : [container]) {
    if (each === other && other !== container) {
      path.state.updateHandles((handle) =>
        !handle.death && anchorOf(handle)?.isWithin(each) ? unknownValue() : undefined,
      );
      path.state.write(each.field(SIZE), unknownValue(true));
    } else if (other !== container) havoc(path, each);
    renumber(path, each);
  }
  return unknownValue();
}

/** The elements stand in a new order. */
function renumber(path: Path, container: Container): void {
  const size = path.sizeOf(container);
  if (keepsSlots(container)) return;
  path.state.updateHandles((handle) => {
    if (!isCursor(handle) || handle.container !== container || path.relations.atMost(size, handle.position))
      return undefined;
    const isValid = path.relations.less(handle.position, size);
    return { ...handle, position: path.state.between(undefined, plus(size, isValid ? -1 : 0)) };
  });
}

/** A method that changes nothing gives the same answer until the container changes. */
function read(call: ContainerCall, view: View | undefined): Value {
  const { path, container, method, values, name } = call;
  if (method.result === "sameType" || method.makes) {
    const part = temporaryFor(path, call.node);
    if (view && !method.makes) path.state.store.set(part, asView(view));
    part.type = path.typeOf(call.node);
    part.isUnshared = method.makes !== undefined;
    return prvalue(part);
  }
  // A true `starts_with` implies a size, which the relations cannot express. Testing the result obscures the size.
  const size = path.sizeOf(container);
  const label = [name, ...[size, ...values.map(({ value }) => path.termOf(value))].map(({ key }) => key)].join();
  const result = path.state.identityOf(container).derive(label);
  result.parts = [size.symbolic];
  return scalar(result.term);
}
