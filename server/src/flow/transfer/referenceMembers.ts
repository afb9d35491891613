import type { Type } from "../../semantics/model";
import { pointeeOf } from "../../semantics/types/types";
import type { Place } from "../domain/places";
import { placeOf, pointerTo, referenceTo } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { fieldOf } from "./aliasing";

/** An object that is made from a reference to a container, and keeps it: `Writer writer(buffer)`. */
export function bindReferenceMembers(path: Path, object: Place, type: Type, args: readonly Argument[]): void {
  const { bound } = path.frame;
  const { effects } = path.analysis;
  const handles = args.map((argument) => handleToContainer(path, argument));
  if (type.kind !== "class" || !handles.some(Boolean)) return;
  const symbol = bound.constructorOf(
    type,
    args.map(({ node }) => node),
  );
  const constructor = symbol && effects.bodyOf(symbol);
  if (!constructor) return;
  const { parameters } = constructor.definition.declaration;
  for (const { name, initializer } of constructor.body.memberInitializers) {
    const field = constructor.ownField(name.name);
    const [value] = initializer.arguments;
    const named = value?.kind === "unary" && value.operator === "&" ? value.operand : value;
    const parameter = named && constructor.variableOf(named);
    const target = handles[parameters.findIndex((each) => each === parameter?.declaration)];
    const isIndirect = parameter && (parameter.isReference || parameter.type.kind === "pointer");
    if (!field || !target || !isIndirect || !(field.isReference || field.type.kind === "pointer")) continue;
    path.state.write(
      fieldOf(path, object, field.name, field),
      field.isReference ? referenceTo(target) : pointerTo(target),
    );
  }
}

function handleToContainer(path: Path, { node, value }: Argument): Place | undefined {
  const type = path.typeOf(node);
  if (type.kind === "container") return placeOf(value);
  const held = path.load(value);
  return pointeeOf(type)?.kind === "container" && held.kind === "pointer" ? held.target : undefined;
}
