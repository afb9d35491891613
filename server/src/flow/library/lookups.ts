/** Searches by key. */
import type { ContainerCall } from "./containerCalls";
import { addKey } from "./containerChanges";
import { cursorAt, originAt } from "../transfer/cursors";
import type { Lookup } from "../facts";
import { elementWithKey, knownPresence, presenceOf, presencePlace, trustIfRanked } from "../transfer/keys";
import { pairOf } from "../transfer/objects";
import type { Given } from "../engine/path";
import { INFERRED } from "../domain/reasons";
import { type Term, constant, plus } from "../domain/terms";
import {
  type Cursor,
  type Value,
  handleWith,
  number,
  referenceTo,
  scalar,
  scalarWith,
  unknownValue,
} from "../domain/values";

export function noteLookup(
  call: ContainerCall,
  operation: Lookup["operation"],
  key: Given,
  term: Term,
): Lookup | undefined {
  const { path, container, node } = call;
  if (!path.frame.isOwn) return undefined;
  const presence = knownPresence(path, container, term);
  const { askedBy } = presenceOf(path, container, term);
  const earlier = presence === "unknown" || askedBy?.node === node ? undefined : askedBy?.node;
  return path.recorder.add("lookups", node, `${presence}${earlier !== undefined}`, {
    node,
    container: container.container,
    operation,
    key: key.node,
    presence,
    earlier,
    dereferencedAt: undefined,
  });
}

/** Gives whether the key is there, as a number. */
function ask(call: ContainerCall, operation: Lookup["operation"], given: Given, key: Term): Term {
  const { path, container } = call;
  const askedBy = noteLookup(call, operation, given, key);
  const presence = presenceOf(path, container, key);
  if (askedBy && !presence.askedBy)
    path.state.store.set(presencePlace(container, key), scalarWith(presence, { askedBy }));
  // A container that holds a key is not empty.
  path.state.order(presence.term, path.sizeOf(container));
  return presence.term;
}

export function count(call: ContainerCall, operation: "count" | "contains"): Value {
  const given = call.argument("key") ?? call.argument("value");
  return given ? scalar(ask(call, operation, given, call.path.termOf(given.value))) : unknownValue(true);
}

export function search(call: ContainerCall, kind: "find" | "bound" | "equalRange"): Value {
  const { path, container, node } = call;
  const size = path.sizeOf(container);
  const position = path.state.between(undefined, size);
  const given = call.argument("key");
  const key = given && path.termOf(given.value);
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
  const found: Cursor = cursorAt(path, container, position, node, kind);
  if (kind === "bound" || !key) return found;
  if (presence === "absent") {
    const [shown] = [presenceOf(path, container, key).term, size].flatMap((count) =>
      path.relations.atMost(count, constant(0)) ? path.relations.why(count, constant(0)) : [],
    );
    path.state.order(size, position, shown?.reason ?? INFERRED);
  }
  return handleWith(found, { target: elementWithKey(path, container, key), presence: ask(call, "find", given, key) });
}

/** `m[k]` and `m.at(k)`. */
export function mappedValue(
  call: ContainerCall,
  given: Given,
  missing: "undefined" | "throws" | "inserts" | "default",
): Value {
  const { path, container, node } = call;
  const { state } = path;
  const key = path.termOf(given.value);
  const onlyReads = call.type.isConst === true && container.container.model.constSubscript === true;
  if (missing === "default" || onlyReads) return unknownValue();
  const lookup = noteLookup(call, missing === "inserts" ? "subscript" : "at", given, key);
  const presence = missing === "inserts" ? addKey(call, key, true) : "present";
  if (missing !== "inserts") {
    state.order(constant(1), path.sizeOf(container));
    if (knownPresence(path, container, key) !== "present") state.store.set(presencePlace(container, key), number(1));
  }
  const target = elementWithKey(path, container, key).field("second");
  if (presence !== "present") {
    const value = presence === "absent" && call.type.element.kind === "container" ? undefined : state.scalarAt(target);
    state.write(target, scalarWith(value ?? unknownValue(), { insertedBy: lookup }));
  }
  return handleWith(referenceTo(target), { lookup, ...originAt(path, node, "element") });
}
