/** When an object that a chain of calls reaches is one that the analysed function holds a handle into. */
import { ADDRESS, type AccessPath, ELEMENT, POINTEE, isCallSite, isHolder } from "../../effects/accessPaths";
import { valuesStoredIn } from "../../effects/storedValues";
import type { BoundFunction, Type, VariableSymbol } from "../../semantics/model";
import { pointeeOf } from "../../semantics/types/types";
import type { Container, Place } from "../domain/places";
import { type Speculation, weakerOf } from "../domain/state";
import { freshTerm } from "../domain/terms";
import { isHandle } from "../domain/values";
import type { Chain, Frame } from "../engine/frame";
import type { Path } from "../engine/path";

/** The field of an object, or of the caller's object that it is taken for. */
export function fieldOf(path: Path, object: Place, name: string, field: VariableSymbol | undefined): Place {
  const { chain } = path.frame;
  const alias = chain && (chain.aliases.get(object) ?? (field && guessAlias(path, chain, object, field)));
  if (alias) path.state.speculation = weakerOf(path.state.speculation, alias.assumes);
  const place = (alias?.place ?? object).field(name);
  place.declared ??= field;
  return place;
}

function guessAlias(
  path: Path,
  chain: Chain,
  object: Place,
  field: VariableSymbol,
): { place: Place; assumes: Speculation } | undefined {
  if (!field.declaration) return undefined;
  const candidates = chain.watched.flatMap((container) => {
    const holder = holdingPlaceOf(container);
    return holder?.parent && holder.declared?.declaration === field.declaration
      ? [{ container, owner: holder.parent }]
      : [];
  });
  if (candidates.some(({ owner }) => owner === object)) return undefined;
  for (const { container, owner } of candidates) {
    const assumes = mayCoincide(object, owner) ? likelihoodOf(path, chain, object, owner, container) : undefined;
    if (!assumes) continue;
    const alias = { place: owner, assumes };
    chain.aliases.set(object, alias);
    return alias;
  }
  return undefined;
}

/** The field or global that holds a container, or the one among whose elements it lies. */
export function holdingPlaceOf(place: Place): Place | undefined {
  if (place.declared && isHolder(place.declared)) return place;
  const outer = place.owner ?? place.parent ?? place.pointer?.symbolic.home;
  return outer && holdingPlaceOf(outer);
}

/** Two members or globals of different names are two objects. */
function mayCoincide(a: Place, b: Place): boolean {
  if (a.kind !== "field" || b.kind !== "field") return a.kind !== "element" && a.root !== b.root;
  return a.label === b.label && mayCoincide(a.parent!, b.parent!);
}

/** Nothing where the code gives no reason to think that `object` is the container's owner. */
function likelihoodOf(
  path: Path,
  chain: Chain,
  object: Place,
  owner: Place,
  container: Container,
): Speculation | undefined {
  const { places, effects } = path.analysis;
  const { root } = object;
  // A method may be running on the global instance of its class.
  if (root === places.globals) return owner === places.self ? likelihoodOfGlobal(object.declared) : undefined;
  // A callback that names its owner means another object by any other name.
  if (chain.foreign.has(root))
    return [...chain.aliases.values()].some(({ place }) => place === owner) ? undefined : "sameObject";
  const pointer = root.pointer?.symbolic.home;
  const { declared, parent } = pointer ?? {};
  if (!declared || !parent || !isHolder(declared)) return undefined;
  if (parent === places.globals) return owner.root === places.self ? likelihoodOfGlobal(declared) : undefined;
  const isOwning = declared.type.kind === "pointer" && declared.type.owner === "unique";
  if (isOwning || parent === owner || chain.aliases.get(parent)?.place === owner) return undefined;
  const sources = valuesStoredIn(effects.reader, declared).map(({ source }) => source.kind);
  if (parent.isReachedFrom(container) && sources.includes("this")) return "nothing";
  // A pointer to its own class that no object sets to itself is a link to a sibling or a child.
  const isLink =
    parent.isReachedFrom(container) &&
    path.frame.bound.fieldsOf(classPointedTo(declared)).some(({ name }) => name === declared.name);
  const mayLeadBack = sources.includes("this") || parent.isReachedFrom(container) || isInForeignCode(path.frame);
  return mayLeadBack && !isLink ? "sameObject" : undefined;
}

/** Whether the chain has left the owner's own code, by an override, a callback or a destructor. */
function isInForeignCode(frame: Frame | undefined): boolean {
  return frame !== undefined && (frame.via !== "direct" || isInForeignCode(frame.caller?.frame));
}

/** A singleton is a static of its own class, or of an accessor. Any other global may be one object of many. */
function likelihoodOfGlobal(global: VariableSymbol | undefined): Speculation {
  const declaration = global?.declaration;
  return declaration && "isStatic" in declaration && declaration.isStatic ? "nothing" : "sameObject";
}

function classPointedTo({ type }: VariableSymbol): Type {
  return pointeeOf(type) ?? type;
}

/** The place that an access path denotes in a body, where `self` is its `*this`. Each element is some new one. */
export function placeAt(path: Path, bound: BoundFunction, self: Place, { root, steps }: AccessPath): Place | undefined {
  const { places } = path.analysis;
  const pointee = (holder: Place): Place | undefined => {
    const held = path.state.read(holder);
    return held.kind === "scalar" ? places.pointee(held.term, holder) : isHandle(held) ? held.target : undefined;
  };
  const parameter = typeof root === "number" ? bound.definition.declaration.parameters[root] : undefined;
  const variable = parameter
    ? bound.declared(parameter)
    : typeof root === "object" && !isCallSite(root)
      ? root
      : undefined;
  let place = root === "this" ? self : root === "global" ? places.globals : variable && places.variable(variable);
  if (place && variable?.isReference) place = pointee(place);
  for (const step of steps) {
    if (!place || step === ADDRESS) return undefined;
    if (step === ELEMENT) place = place.element(freshTerm());
    else if (step === POINTEE) place = pointee(place);
    else if (!("storage" in step)) place = place.field(step.name);
    else {
      const field = step as VariableSymbol;
      place = field.storage === "global" ? places.variable(field) : fieldOf(path, place, field.name, field);
      if (field.isReference) place = pointee(place);
    }
  }
  return place;
}
