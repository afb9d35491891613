/** The methods that insert, erase or replace elements. */
import type { Action, ChangeKind } from "../../library/model";
import { isEmptyString } from "../../semantics/bodies/sameExpression";
import { CAPACITY, KEYS, RESERVED } from "../domain/places";
import { type Term, ZERO, constant, freshTerm, plus, sameTerm } from "../domain/terms";
import { type Value, isAdvanced, isCursor, number, referenceTo, scalar, unknownValue } from "../domain/values";
import { ownFrame } from "../engine/frame";
import { checkBounds } from "../evidence/bounds";
import { noteLookup } from "../evidence/lookups";
import type { Change } from "../facts";
import { cursorAt, elementAt, isKeyed, keepsSlots, originAt } from "../transfer/cursors";
import type { ChangeSpec } from "../transfer/invalidate";
import { elementWithKey, forgetAbsentKeys, keyPlaceOf, knownPresence, presencePlace } from "../transfer/keys";
import { pairOf } from "../transfer/objects";
import { sizeOfRange } from "../transfer/ranges";
import { applyChange } from "../transfer/resize";
import type { ContainerCall } from "./containerCall";

type ActionOf<Kind extends Action["kind"]> = Extract<Action, { kind: Kind }>;

function change(call: ContainerCall, kind: ChangeKind | undefined, size: Term, more: Partial<ChangeSpec> = {}): Change {
  const { path, container, node, name, method } = call;
  return applyChange(path, container, { node, operation: name, action: method.action, kind, size, ...more });
}

export function insert(call: ContainerCall, { at, many }: ActionOf<"insert">): Value {
  if (at === "key") return many ? insertKeys(call) : insertByKey(call);
  const { path, container, node } = call;
  const before = path.sizeOf(container);
  const cursor = call.cursor("position", "insertAt");
  const argument =
    at === "index" ? call.term("index") : cursor && plus(cursor.position, at === "afterPosition" ? 1 : 0);
  const position = at === "front" ? constant(0) : at === "back" ? before : argument;
  const isAtEnd = position && path.relations.atMost(before, position);
  const isAtStart = position && path.relations.atMost(position, constant(0)) && !keepsSlots(container);
  const kind = isAtEnd && at !== "front" ? "insertBack" : isAtStart || at === "front" ? "insertFront" : "insertMiddle";
  const value = call.argument("value");
  const copied = value && path.load(value.value);
  change(call, kind, many ? grownBy(call, before, addedBy(call)) : plus(before, 1), { position });
  // An insert after an erase puts an element back under the loop's iterator, so its next step skips nothing.
  for (const { place, value: held } of path.state.store.entries) {
    if (isAdvanced(held) && held.advanced.erase.container === container.container)
      path.state.store.set(place, { ...held, advanced: undefined });
  }

  const where = position ?? path.state.between(undefined, plus(path.sizeOf(container), many ? 0 : -1));
  const element = keepsSlots(container) ? container.element(where) : elementAt(path, container, where);
  if (element.hasChildren || path.state.store.has(element)) path.state.write(element, unknownValue());
  if (copied?.kind === "scalar" && copied.term.symbolic !== ZERO && element.hasChildren)
    path.state.write(element, scalar(copied.term));
  if (call.method.result === "reference") return referenceTo(element, originAt(path, node, "element"));
  return cursorAt(path, container, where, node, "insert");
}

function addedBy(call: ContainerCall): Term | undefined {
  const { path } = call;
  const source =
    call.argument("container") ?? (call.container.container.model.shape === "string" ? call.onlyArgument() : undefined);
  if (source?.node.kind === "literal") return constant(isEmptyString(source.node) ? 0 : 1);
  if (source && path.typeOf(source.node).kind === "integer") return constant(1);
  const other = source && (source.node.kind === "braces" ? undefined : path.containerOf(source));
  if (source?.node.kind === "braces" && source.node.elements.length !== 2) return constant(source.node.elements.length);
  return other
    ? path.sizeOf(other)
    : (call.term("count") ?? sizeOfRange(path, call.argument("first"), call.argument("last")));
}

function grownBy({ path, container }: ContainerCall, before: Term, added: Term | undefined): Term {
  const isExact = added && container.container.model.shape !== "string" && !isKeyed(container);
  if (isExact && added.symbolic === ZERO) return plus(before, added.offset);
  if (isExact && before.symbolic === ZERO) return plus(added, before.offset);
  const least = added && !isKeyed(container) ? Math.max(0, -path.relations.most(constant(0), added)) : 0;
  return path.state.between(plus(before, least), undefined);
}

function insertKeys(call: ContainerCall): Value {
  const { path, container } = call;
  change(call, "insertMiddle", grownBy(call, path.sizeOf(container), undefined));
  forgetAbsentKeys(path, container);
  return unknownValue();
}

function insertByKey(call: ContainerCall): Value {
  const { path, container, node, method } = call;
  call.cursor("position", "insertAt");
  const argument = call.argument("key");
  const pair = argument ? undefined : call.argument("value");
  const key = argument
    ? path.termOf(argument.value)
    : pair
      ? path.termOf(referenceTo(path.placeFor(pair).field("first")))
      : freshTerm();
  if (argument && !container.container.model.duplicateKeys) noteLookup(call, "insert", argument, key);
  const presence = addKey(call, key, false);
  const position = path.state.between(undefined, plus(path.sizeOf(container), -1));
  const cursor = {
    ...cursorAt(path, container, position, node, "insert"),
    target: elementWithKey(path, container, key),
  };
  if (method.result !== "insertion") return cursor;
  return pairOf(
    path,
    node,
    cursor,
    presence === "unknown" ? unknownValue(true) : number(presence === "absent" ? 1 : 0),
  );
}

/** Gives whether the key was there before. */
export function addKey(call: ContainerCall, key: Term, mayOnlyRead: boolean): "present" | "absent" | "unknown" {
  const { path, container } = call;
  const presence = container.container.model.duplicateKeys ? "absent" : knownPresence(path, container, key);
  if (presence === "present") return presence;
  const before = path.sizeOf(container);
  const isNew = presence === "absent" || path.relations.atMost(before, constant(0));
  const size = isNew ? plus(before, 1) : path.state.between(before, undefined);
  path.state.order(constant(1), size);
  change(call, "insertMiddle", size, { unsure: mayOnlyRead && !isNew });
  forgetAbsentKeys(path, container);
  path.state.store.set(presencePlace(container, key), number(1));
  return presence;
}

export function erase(call: ContainerCall, action: ActionOf<"erase">): Value {
  const { at } = action;
  const many = action.many && !(at === "index" && sameTerm(call.term("other") ?? call.term("count"), constant(1)));
  if (at === "key" || at === "value" || at === "predicate") return eraseChosen(call, at, many === true);
  const { path, container, node } = call;
  const cursor = call.cursor("position", "erase");
  const until = call.cursor("positionEnd", "erase");
  if (cursor?.removal && !call.argument("positionEnd"))
    Object.assign(cursor.removal, { result: "single", erase: node });
  const argument =
    at === "index" ? call.term("index") : cursor && plus(cursor.position, at === "afterPosition" ? 1 : 0);
  const isPop = at === "front" || at === "back";
  if (!many && (isPop || argument) && !cursor?.removal && at !== "afterPosition" && !action.many) {
    const operation = isPop ? "pop" : at === "index" ? "index" : "erase";
    const operand = (call.argument("position") ?? call.argument("index"))?.node;
    checkBounds(path, {
      node,
      operand,
      container,
      operation,
      position: argument ?? constant(0),
      sides: "high",
      cursor,
      since: cursor?.since,
    });
  }
  const before = path.sizeOf(container);
  const position = at === "front" ? constant(0) : at === "back" ? (many ? undefined : plus(before, -1)) : argument;
  const copied =
    !many && position && call.method.result === "copy"
      ? path.state.read(elementAt(path, container, position))
      : undefined;
  const size = many ? sizeAfterRange(call, before, position, until?.position) : plus(before, -1);
  const { relations } = path;
  const isAtBack =
    at === "back" || (position && relations.atMost(before, until?.position ?? plus(position, many ? 0 : 1)));
  const isAtFront = at === "front" || (position && !keepsSlots(container) && relations.atMost(position, constant(0)));
  const kind =
    isAtBack && at !== "front" && !(many && keepsSlots(container))
      ? "eraseBack"
      : isAtFront
        ? "eraseFront"
        : "eraseMiddle";
  const element =
    many || at === "afterPosition" ? undefined : (cursor?.target ?? (position && elementAt(path, container, position)));
  if (element && isKeyed(container)) {
    path.state.store.set(
      presencePlace(container, path.state.scalarAt(keyPlaceOf(container, element)).term),
      unknownValue(true),
    );
  }
  const chooses = !many && !isPop && !path.frame.isOwn && (cursor?.since ?? 0) > path.frame.enteredAt;
  const last = many ? (until?.position ?? position) : undefined;
  const done = change(call, kind, size, {
    position,
    until: last,
    element,
    key: cursor?.search?.sought,
    chooses,
    unsure: !position && !isPop && !many,
  });
  if (call.method.result === "copy") return copied ?? unknownValue();

  const where = position ?? path.state.between(undefined, size);
  path.state.order(where, size);
  const next = cursorAt(path, container, where, node, "erase");
  // A helper that returns what `erase` gave has moved on in its caller's loop.
  const loop = path.frame.block.loop ?? ownFrame(path.frame).block.loop;
  if (!loop || many || isPop || !position || at === "afterPosition") return next;
  const advanced = { erase: done, loop };
  for (const { place, value: held } of path.state.store.entries) {
    if (!place.variable || (held.kind !== "scalar" && held.kind !== "iterator")) continue;
    const isIndex = held.kind === "scalar" && call.isIndexedBy(place.variable);
    const term = isIndex ? held.term : isCursor(held) && held.container === container && !held.death && held.position;
    const isStepped = isIndex || (held.kind === "iterator" && (held.reverse || held.steps > 0));
    if (term && isStepped && path.relations.equal(term, position)) path.state.store.set(place, { ...held, advanced });
  }
  return { ...next, advanced };
}

function sizeAfterRange({ path }: ContainerCall, before: Term, from: Term | undefined, until: Term | undefined): Term {
  if (from && until && path.relations.equal(until, before)) return from;
  if (from && from.symbolic === until?.symbolic) return plus(before, from.offset - until.offset);
  return path.state.between(from, before);
}

function eraseChosen(call: ContainerCall, at: "key" | "value" | "predicate", many: boolean): Value {
  const { path, container } = call;
  const before = path.sizeOf(container);
  const argument =
    call.argument("key") ?? call.argument("value") ?? (at === "value" ? call.argument("other") : undefined);
  const key = argument && path.termOf(argument.value);
  const presence = key && at === "key" ? knownPresence(path, container, key) : "unknown";
  if (presence === "absent") return number(0);
  const isOne = presence === "present" && !many;
  const size = isOne ? plus(before, -1) : path.state.between(many ? undefined : plus(before, -1), before);
  change(call, "eraseMiddle", size, { key, chooses: !path.frame.isOwn });
  if (key && at === "key") path.state.store.set(presencePlace(container, key), number(0));
  return unknownValue(true);
}

/** `clear` and `assign`. */
export function refill(call: ContainerCall, isClear: boolean): Value {
  const { path, container } = call;
  const isText = container.container.model.shape === "string";
  const size = isClear ? constant(0) : ((isText ? undefined : addedBy(call)) ?? freshTerm(true));
  const before = path.sizeOf(container);
  change(call, "replace", size);
  if (container.field(KEYS).hasChildren) path.state.write(container.field(KEYS), unknownValue());
  if (isClear && keepsSlots(container) && !path.state.store.has(container.field(CAPACITY))) {
    path.state.store.set(container.field(CAPACITY), scalar(before));
  }
  return unknownValue();
}

export function resize(call: ContainerCall): Value {
  const { path, container } = call;
  const before = path.sizeOf(container);
  const count = call.term("count") ?? freshTerm(true);
  const { relations } = path;
  // A size that is computed from the old one by taking something away is no larger.
  if (relations.atMost(count, before)) change(call, "eraseBack", count, { position: count, until: before });
  else change(call, "insertBack", count, { position: before, unsure: !relations.atMost(before, count) });
  path.state.order(constant(0), count);
  return unknownValue();
}

export function reserve(call: ContainerCall, isShrink: boolean): Value {
  const { path, container } = call;
  const { state, relations } = path;
  const count = call.term("count");
  const size = path.sizeOf(container);
  const capacity = state.scalarAt(container.field(CAPACITY)).term;
  if (
    count &&
    (relations.atMost(count, capacity) || (relations.atMost(count, size) && state.store.has(container.field(RESERVED))))
  )
    return unknownValue();
  change(call, "grow", size);
  state.store.set(container.field(CAPACITY), scalar(count ?? freshTerm(true)));
  if (isShrink) state.store.delete(container.field(RESERVED));
  else state.store.set(container.field(RESERVED), number(1));
  return unknownValue();
}
