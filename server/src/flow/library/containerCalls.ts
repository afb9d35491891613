/** Calls of a container's methods, by what the tables say that they do. */
import type { Method, MethodParameter } from "../../library/model";
import type { ContainerType, VariableSymbol } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import { noteAliasedValue } from "./algorithms";
import { isConstant, noteShortfall } from "../transfer/arithmetic";
import { checkBounds } from "../evidence/bounds";
import { erase, insert, refill, reserve, resize } from "./containerChanges";
import { adopt, cursorAt, elementAt, isKeyed, keepsSlots, originAt } from "../transfer/cursors";
import type { UseKind } from "../facts";
import { escape, forget, placesReachedBy } from "../transfer/havoc";
import { noteStoredViews } from "../transfer/lifetimes";
import { count, mappedValue, search } from "./lookups";
import { mentions } from "../evidence/loops";
import { swapObjects } from "../transfer/moves";
import { prvalue, temporaryFor } from "../transfer/objects";
import type { Given, Path } from "../engine/path";
import { CAPACITY, type Container, ELEMENTS, SIZE, START } from "../domain/places";
import { checkRange } from "../transfer/ranges";
import { type Term, Unknown, constant, plus } from "../domain/terms";
import { notePairing, noteUse } from "../evidence/uses";
import {
  type Cursor,
  type Handle,
  type Value,
  handleWith,
  isCursor,
  placeOf,
  referenceTo,
  scalar,
  scalarWith,
  unknownValue,
} from "../domain/values";

export class ContainerCall {
  constructor(
    readonly path: Path,
    readonly node: Expression,
    readonly receiver: Expression,
    readonly container: Container,
    readonly type: ContainerType,
    readonly name: string,
    readonly method: Method,
    readonly values: readonly Given[],
  ) {}

  argument(parameter: MethodParameter): Given | undefined {
    return this.values[this.method.parameters.indexOf(parameter)];
  }

  onlyArgument(): Given | undefined {
    return this.values.length === 1 ? this.values[0] : undefined;
  }

  term(parameter: MethodParameter): Term | undefined {
    const given = this.argument(parameter);
    return given && this.path.termOf(given.value);
  }

  /** An argument that must be an iterator of this container. Nothing where it is not a good one. */
  cursor(parameter: "position" | "positionEnd", use: UseKind): Cursor | undefined {
    const { path, container, node } = this;
    const given = this.argument(parameter);
    const value = given && adopt(path, given, container);
    if (!given || !value) return undefined;
    noteUse(path, value, { node: given.node, operation: node, use });
    if (!isCursor(value) || value.death) return undefined;
    if (!value.adopted)
      notePairing(
        path,
        node,
        "position",
        { node: given.node, container: value.container },
        { node: this.receiver, container },
      );
    return value.container === container && !value.reverse ? value : undefined;
  }

  /** Whether the place that it acts at is computed from the variable. */
  isIndexedBy(variable: VariableSymbol): boolean {
    const given = this.argument("position") ?? this.argument("index");
    return given !== undefined && mentions(this.path, given.node, variable);
  }
}

export function callContainer(call: ContainerCall): Value {
  const { path, container, node, method, values } = call;
  const held = path.state.store.get(container);
  const view = held?.kind === "view" ? held : undefined;
  const isCounting = method.action.kind === "size" || method.action.kind === "empty";
  if (view && !isCounting) noteUse(path, view, { node: call.receiver, operation: node, use: "read" });
  const [first, last] = [call.argument("first"), call.argument("last")];
  if (first && last) checkRange(path, node, first, last);
  for (const [index, given] of values.entries()) {
    const parameter = method.parameters[index] ?? "...";
    if (["position", "positionEnd", "first", "last"].includes(parameter)) continue;
    const value = path.load(given.value);
    noteUse(path, value, { node: given.node, operation: node, use: "pass" });
    if (parameter !== "callback") escape(path, value);
    else for (const place of placesReachedBy(path, value)) if (!container.isWithin(place)) forget(path, place);
  }
  const result = act(call, view);
  if (method.result === "self") return referenceTo(container);
  if (method.result === "void") return unknownValue();
  if (method.result === "copy") return result.kind === "reference" ? path.load(result) : result;
  const isIterator = method.result === "iterator" || method.result === "reverseIterator";
  return result.kind === "iterator" && !isIterator ? unknownValue() : result;
}

function act(call: ContainerCall, view: Handle | undefined): Value {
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
      return handleWith(cursorAt(path, container, constant(0), node, action.kind === "rend" ? "end" : "begin"), {
        reverse: action.kind === "rend",
      });
    case "end":
    case "rbegin":
      return handleWith(cursorAt(path, container, size, node, action.kind === "end" ? "end" : "begin"), {
        reverse: action.kind === "rbegin",
      });
    case "beforeBegin":
      return cursorAt(path, container, constant(-1), node, "unknown");
    case "size":
    case "empty":
      return scalarWith(scalar(size), { sizeOf: container });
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
      return handleWith(view ?? cursorAt(path, container, constant(0), node, "data"), { kind: "pointer" });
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
        call.values.map((given) => given.node),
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
  return handleWith(referenceTo(elementAt(path, container, position)), originAt(path, node, "element"));
}

function indexed(call: ContainerCall, missing: "undefined" | "throws" | "inserts" | "default"): Value {
  const { path, container, node, name } = call;
  const given = call.argument("index");
  const index = given && path.load(given.value);
  if (!given || index?.kind !== "scalar" || missing === "default") return unknownValue();
  noteShortfall(path, index, node, "index");
  const holder = placeOf(given.value);
  if (holder && index.advanced) path.state.store.set(holder, scalarWith(index, { advanced: undefined }));
  const mayBeEnd = container.container.model.terminated === true && name === "operator[]";
  const throws = missing === "throws";
  const { term: position, since } = index;
  const isComputed = !isConstant(path, given.node) && !index.sizeOf;
  checkBounds(path, {
    node,
    operand: given.node,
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
  const given = call.argument("container");
  const other = given && path.containerOf(given);
  for (const each of other && other !== container ? [container, other] : [container]) {
    if (each === other && other !== container) {
      path.state.updateHandles((handle) =>
        !handle.death && (handle.container ?? handle.target)?.isWithin(each) ? unknownValue() : undefined,
      );
      path.state.write(each.field(SIZE), unknownValue(true));
    } else if (other !== container) forget(path, each);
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
    return handleWith(handle, { position: path.state.between(undefined, plus(size, isValid ? -1 : 0)) });
  });
}

/** A method that changes nothing gives the same answer until the container changes. */
function read(call: ContainerCall, view: Handle | undefined): Value {
  const { path, container, method, values, name } = call;
  if (method.result === "sameType" || method.makes) {
    const part = temporaryFor(path, call.node);
    if (view && !method.makes) path.state.store.set(part, handleWith(view, { identity: new Unknown() }));
    part.type = path.typeOf(call.node);
    part.isUnshared = method.makes !== undefined;
    return prvalue(part);
  }
  // `starts_with` and the like tell of the size in ways that are not followed.
  const size = path.sizeOf(container);
  const label = [name, ...[size, ...values.map(({ value }) => path.termOf(value))].map(({ key }) => key)].join();
  const result = path.state.identityOf(container).derive(label);
  result.parts = [size.unknown];
  return scalar(result.term);
}
