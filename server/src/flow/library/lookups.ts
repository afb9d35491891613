/** Searches by key. */
import { INFERRED } from "../domain/reasons";
import { type Term, constant, plus } from "../domain/terms";
import { type Value, number, referenceTo, scalar, unknownValue } from "../domain/values";
import type { Argument } from "../engine/path";
import { noteLookup } from "../evidence/lookups";
import type { Lookup } from "../facts";
import { cursorAt, originAt } from "../transfer/cursors";
import { elementWithKey, knownPresence, presenceOf, presencePlace, trustIfRanked } from "../transfer/keys";
import { pairOf } from "../transfer/objects";
import type { ContainerCall } from "./containerCall";
import { addKey } from "./containerChanges";

/** Gives whether the key is there, as a number. */
function ask(call: ContainerCall, operation: Lookup["operation"], argument: Argument, key: Term): Term {
  const { path, container } = call;
  const askedBy = noteLookup(call, operation, argument, key);
  const presence = presenceOf(path, container, key);
  if (askedBy && !presence.askedBy) path.state.store.set(presencePlace(container, key), { ...presence, askedBy });
  // A container that holds a key is not empty.
  path.state.order(presence.term, path.sizeOf(container));
  return presence.term;
}

export function count(call: ContainerCall, operation: "count" | "contains"): Value {
  const argument = call.argument("key") ?? call.argument("value");
  return argument ? scalar(ask(call, operation, argument, call.path.termOf(argument.value))) : unknownValue(true);
}

export function search(call: ContainerCall, kind: "find" | "bound" | "equalRange"): Value {
  const { path, container, node } = call;
  const size = path.sizeOf(container);
  const position = path.state.between(undefined, size);
  const argument = call.argument("key");
  const key = argument && path.termOf(argument.value);
  const presence = key && knownPresence(path, container, key);
  const { action } = call.method;
  if (presence === "present" && !(action.kind === "bound" && action.isUpper))
    path.state.order(position, plus(size, -1));
  if (kind === "equalRange") {
    const ends = [position, path.state.between(position, size)].map((at) =>
      cursorAt(path, container, at, node, "unknown"),
    );
    return pairOf(path, node, ends[0] ?? unknownValue(), ends[1] ?? unknownValue());
  }
  if (kind === "bound") trustIfRanked(path, container, key, position);
  const found = cursorAt(path, container, position, node, kind);
  if (kind === "bound" || !key) return found;
  if (presence === "absent") {
    const [shown] = [presenceOf(path, container, key).term, size].flatMap((count) =>
      path.relations.atMost(count, constant(0)) ? path.relations.why(count, constant(0)) : [],
    );
    path.state.order(size, position, shown?.reason ?? INFERRED);
  }
  return {
    ...found,
    target: elementWithKey(path, container, key),
    search: { presence: ask(call, "find", argument, key), sought: undefined },
  };
}

/** `m[k]` and `m.at(k)`. */
export function mappedValue(
  call: ContainerCall,
  argument: Argument,
  missing: "undefined" | "throws" | "inserts" | "default",
): Value {
  const { path, container, node } = call;
  const { state } = path;
  const key = path.termOf(argument.value);
  const onlyReads = call.type.isConst === true && container.container.model.constSubscript === true;
  if (missing === "default" || onlyReads) return unknownValue();
  const lookup = noteLookup(call, missing === "inserts" ? "subscript" : "at", argument, key);
  const presence = missing === "inserts" ? addKey(call, key, true) : "present";
  if (missing !== "inserts") {
    state.order(constant(1), path.sizeOf(container));
    if (knownPresence(path, container, key) !== "present") state.store.set(presencePlace(container, key), number(1));
  }
  const target = elementWithKey(path, container, key).field("second");
  if (presence !== "present") {
    const value = presence === "absent" && call.type.element.kind === "container" ? undefined : state.scalarAt(target);
    state.write(target, { ...(value ?? unknownValue()), insertedBy: lookup });
  }
  return referenceTo(target, originAt(path, node, "element"));
}
