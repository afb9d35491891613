/** Which keys a set or map is known to hold. */
import { type Container, KEYS, type Place } from "../domain/places";
import { type Term, constant, sameTerm } from "../domain/terms";
import { type Scalar, number, scalar, unknownValue } from "../domain/values";
import type { Path } from "../engine/path";

export function presencePlace(container: Container, key: Term): Place {
  return container.field(KEYS).field(key.key);
}

/** Zero where the key is absent. */
export function presenceOf(path: Path, container: Container, key: Term): Scalar {
  return path.state.scalarAt(presencePlace(container, key));
}

export function knownPresence(path: Path, container: Container, key: Term): "present" | "absent" | "unknown" {
  const { term } = presenceOf(path, container, key);
  if (path.relations.atMost(path.sizeOf(container), constant(0))) return "absent";
  if (path.relations.less(constant(0), term)) return "present";
  return path.relations.atMost(term, constant(0)) ? "absent" : "unknown";
}

export function keyPlaceOf(container: Container, element: Place): Place {
  return container.container.model.shape === "map" ? element.field("first") : element;
}

/** The element with that key: one that an iterator is already at, else one named by the key. */
export function elementWithKey(path: Path, container: Container, key: Term): Place {
  for (const { place, value } of container.container.model.duplicateKeys ? [] : path.state.store.entries) {
    const element = value.kind === "scalar" && value.pinned && sameTerm(value.term, key) && place.elementOf(container);
    if (element && place === keyPlaceOf(container, element)) return element;
  }
  const element = container.element(key, constant(-1));
  path.state.store.set(keyPlaceOf(container, element), { ...scalar(key), pinned: true });
  return element;
}

/** An element that has been reached is there, and its key never changes. */
export function markPresent(path: Path, container: Container, element: Place): void {
  const { state } = path;
  const place = keyPlaceOf(container, element);
  const key = state.read(place);
  if (key.kind !== "scalar") return;
  state.store.set(place, { ...key, pinned: true });
  if (knownPresence(path, container, key.term) !== "present")
    state.store.set(presencePlace(container, key.term), number(1));
}

export function presentKeys(path: Path, container: Container): Place[] {
  const isPresent = (place: Place): boolean => path.relations.less(constant(0), path.state.scalarAt(place).term);
  const keys = container.field(KEYS);
  return keys.hasChildren ? [...keys.parts].filter(isPresent) : [];
}

/** Call it after a change that may have added any key. The keys known to be present are assumed to stay. */
export function forgetAbsentKeys(path: Path, container: Container, present = presentKeys(path, container)): void {
  if (!container.field(KEYS).hasChildren) return;
  path.state.write(container.field(KEYS), unknownValue());
  for (const place of present) path.state.store.set(place, number(1));
}

export function noteRanked({ analysis }: Path, element: Place | undefined, value: Term): void {
  const owner = element?.enclosingElement?.owner;
  if (owner?.container) analysis.beliefs.noteRanked(owner.container, value);
}

/** After `x < v.back()`, `lower_bound(x)` cannot be the end. Such a test makes the result's bounds uncertain. */
export function trustIfRanked(
  { analysis }: Path,
  { container }: Container,
  sought: Term | undefined,
  position: Term,
): Term {
  if (sought && analysis.beliefs.isRanked(container, sought)) analysis.imprecision.obscure(position.symbolic);
  return position;
}
