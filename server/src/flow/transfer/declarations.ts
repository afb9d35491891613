/** Locals: declaring, naming and returning them. */
import type { Declare } from "../../ir/graph";
import type { Type, VariableSymbol } from "../../semantics/model";
import type { Expression, Node } from "../../syntax/tree";
import type { Place } from "../domain/places";
import {
  type Handle,
  type Value,
  anchorOf,
  isHandle,
  iteratorTo,
  placeOf,
  prvalue,
  referenceTo,
  unknownValue,
} from "../domain/values";
import { type Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { fieldOf } from "./aliasing";
import { originAt } from "./cursors";
import { extendLife, noteStoredViews, outlived } from "./lifetimes";
import { construct, initialize, temporaryFor } from "./objects";

export function declare(path: Path, { variable, style, values: operands, bindings, node }: Declare): void {
  const values = operands.map((operand) => path.take(operand));
  const [first] = values;
  const place = path.analysis.places.variable(variable);
  const { type } = variable;
  if (first && (variable.isReference || style === "equals" || (values.length === 1 && isDeduced(variable))))
    bind(path, variable, first, true);
  else if (style || type.kind === "container") construct(path, place, type, values, style === "braces", node);
  else if (type.kind === "iterator")
    path.state.write(place, { ...iteratorTo(undefined, originAt(path, node, "unknown")), unset: true });
  else path.state.write(place, unknownValue());
  if (type.kind === "container" && !variable.isReference) path.asContainer(place, type);
  if (type.kind === "container" && first?.node.kind === "braces" && first.node.type)
    noteStoredViews(path, type, first.node.elements);

  const held = path.state.read(place);
  const whole = held.kind === "reference" ? held : referenceTo(place);
  const fields = bindings.length > 0 ? path.frame.bound.fieldsOf(type) : [];
  for (const [index, binding] of bindings.entries()) {
    const label = fields[index]?.name ?? (bindings.length === 2 ? ["first", "second"][index] : undefined) ?? `${index}`;
    path.state.write(path.analysis.places.variable(binding), { ...whole, target: whole.target?.field(label) });
  }
}

function isDeduced({ declaration }: VariableSymbol): boolean {
  return declaration !== undefined && "type" in declaration && declaration.type.kind === "autoType";
}

export function bind(path: Path, variable: VariableSymbol, argument: Argument, extendsLife: boolean): void {
  const place = path.analysis.places.variable(variable);
  if (!variable.isReference) return initialize(path, place, variable.type, argument);
  let reference = argument.value;
  if (
    reference.kind !== "reference" ||
    converts(path.typeOf(argument.node), variable.type) ||
    argument.node.kind === "braces"
  ) {
    const copy = path.analysis.places.temporary(variable.declaration ?? argument.node);
    initialize(path, copy, variable.type, argument);
    reference = referenceTo(copy);
  }
  if (extendsLife) extendLife(path, reference);
  path.state.write(place, { ...reference, category: "lvalue" });
}

/** A reference to another type is bound to a converted copy. */
function converts(from: Type, to: Type): boolean {
  if (from.kind === "container" && to.kind === "container") {
    return from.model !== to.model && from.model.library !== "unknown" && to.model.library !== "unknown";
  }
  if (from.kind === "integer" && to.kind === "integer") return from.bits !== to.bits || from.unsigned !== to.unsigned;
  if (from.kind === "unknown" || to.kind === "unknown" || from.kind === "class") return false;
  return from.kind !== to.kind && to.kind !== "class";
}

export function nameVariable(path: Path, variable: VariableSymbol, node: Expression): Handle {
  const { places } = path.analysis;
  const place =
    variable.storage === "field" ? fieldOf(path, path.frame.self, variable.name, variable) : places.variable(variable);
  return throughReference(path, place, variable, node);
}

/** What a variable or field stands for: itself, or as a reference, what it is bound to. */
export function throughReference(path: Path, place: Place, variable: VariableSymbol, node: Expression): Handle {
  const held = variable.isReference || variable.storage === "binding" ? path.state.read(place) : undefined;
  if (held?.kind === "reference") {
    noteUse(path, held, { node, operation: node, use: "read" });
    return held.death ? referenceTo(undefined) : held;
  }
  if (held?.kind !== "scalar") {
    if (variable.storage !== "local") place.variable ??= variable.storage === "field" ? undefined : variable;
    return referenceTo(place);
  }
  if (place.parent) path.state.store.set(place, { ...held, pinned: true });
  return referenceTo(path.analysis.places.pointee(held.term, place));
}

/** Ends the frame's locals, and gives the result as its caller sees it. */
export function leaveFrame(path: Path, argument: Argument | undefined, node: Node): Value {
  const { frame, state } = path;
  const isLocal = (root: Place | undefined): boolean =>
    root?.kind === "variable"
      ? path.analysis.places.isAmong(root, frame.graph.locals)
      : root !== undefined && root.depth >= frame.depth && state.temporaries.includes(root);
  let result = argument ? resultOf(path, argument) : unknownValue();
  const held = result.kind === "reference" && result.category === "prvalue" ? path.load(result) : result;
  const root = isHandle(held) ? anchorOf(held)?.root : undefined;
  if (argument && isHandle(held) && (held.death || (root && isLocal(root)))) {
    const dead = held.death || !root ? held : outlived(path, held, root, node);
    if (dead && !(frame.caller && frame.isOwn))
      noteUse(path, dead, { node: argument.node, operation: node, use: "return" });
    result = unknownValue();
  }
  if (!frame.caller) return result;
  state.store.deleteWhere(({ root }) => isLocal(root));
  state.updateHandles((handle) => (isLocal(anchorOf(handle)?.root) ? unknownValue() : undefined));
  state.temporaries = state.temporaries.filter(({ depth }) => depth < frame.depth);
  state.guards = state.guards.filter(({ depth }) => depth < frame.depth);
  return result;
}

function resultOf(path: Path, argument: Argument): Value {
  const { result, caller } = path.frame;
  const { value } = argument;
  if (result.isReference) return value.kind === "reference" ? { ...value, category: "lvalue" } : unknownValue();
  // A singleton's accessor gives the same pointer each time.
  const [source, held] = [placeOf(value), path.load(value)];
  if (source?.parent === path.analysis.places.globals && result.type.kind === "pointer" && held.kind === "scalar")
    path.state.store.set(source, { ...held, pinned: true });
  const type = result.type.kind === "unknown" ? path.typeOf(argument.node) : result.type;
  const place = path.analysis.places.temporary(caller?.site ?? path.frame.bound.body.block);
  const isObject =
    ["container", "class", "tuple", "optional"].includes(type.kind) ||
    (type.kind === "unknown" && placeOf(value)?.hasChildren);
  if (isObject && caller) temporaryFor(new Path(caller.frame, path.state), caller.site);
  // A local that is returned by name is moved, and takes the handles into it along.
  const isMoved =
    value.kind === "reference" && value.target && path.analysis.places.isAmong(value.target, path.frame.graph.locals);
  initialize(path, place, type, isMoved ? { ...argument, value: { ...value, category: "xvalue" } } : argument);
  if (isObject) return prvalue(place);
  const loaded = path.state.read(place);
  path.state.clear(place);
  return loaded;
}
