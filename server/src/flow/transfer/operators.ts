/** Dereferences, casts and conversions. */
import type { Expression } from "../../syntax/tree";
import { ZERO } from "../domain/terms";
import { type Handle, type Value, prvalue, referenceTo, unknownValue } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { follow } from "./cursors";
import { construct, temporaryFor } from "./objects";

export function dereference(path: Path, argument: Argument, node: Expression): Handle {
  const type = path.typeOf(argument.node);
  // An array stands for a pointer to its first element.
  if (type.kind === "container" && type.model.layout === "fixed") return referenceTo(undefined);
  return follow(path, argument, node);
}

export function objectOf(path: Path, argument: Argument, arrow: boolean, node: Expression): Handle {
  if (arrow) return dereference(path, argument, node);
  if (argument.value.kind !== "reference") return referenceTo(path.placeFor(argument));
  if (argument.value.death) noteUse(path, argument.value, { node: argument.node, operation: node, use: "read" });
  return argument.value.death ? referenceTo(undefined) : argument.value;
}

export function cast(path: Path, node: Expression, argument: Argument): Value {
  const [from, to] = [path.typeOf(argument.node), path.typeOf(node)];
  if (node.kind === "cast" && path.frame.bound.isReferenceType(node.type)) return argument.value;
  if (to.kind === "container" || to.kind === "class") return constructed(path, node, [argument], false);
  const held = path.load(argument.value);
  if (held.kind !== "scalar") return to.kind === "integer" || to.kind === "bool" ? unknownValue() : held;
  if (to.kind === "float" || from.kind === "float") return unknownValue();
  const isUnsigned = to.kind === "integer" && to.unsigned;
  if (isUnsigned && held.term.symbolic === ZERO && held.term.offset < 0) return unknownValue();
  return { ...held, shortfall: isUnsigned ? held.shortfall : undefined };
}

export function constructed(path: Path, node: Expression, values: readonly Argument[], braced: boolean): Value {
  const type = path.typeOf(node);
  const [only] = values;
  if (only && values.length === 1 && ["integer", "bool", "float", "pointer"].includes(type.kind))
    return cast(path, node, only);
  const place = temporaryFor(path, node);
  construct(path, place, type, values, braced, node);
  return prvalue(place);
}
