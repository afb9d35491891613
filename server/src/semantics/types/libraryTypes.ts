import type { ContainerModel, Method, TypeSource } from "../../library/model";
import type { Literal, TemplateArgument } from "../../syntax/tree";
import type { ContainerType, Type } from "../model";
import type { DeclaredType, Meaning, Scope } from "../scope";
import { DIFFERENCE, INT, SIZE, builtinType } from "./arithmetic";
import { nameOf } from "./libraryDeclarations";
import { constantArgument, typeArgument } from "./templates";
import {
  UNKNOWN,
  byValue,
  containerOf,
  decayed,
  iteratedType,
  iteratorOf,
  pairOf,
  pointeeOf,
  pointerTo,
  withConst,
  withoutConst,
} from "./types";

/** The container or wrapper of that qualified name, with these template arguments. */
export function libraryType(name: string, written: readonly TemplateArgument[], scope: Scope): Type | undefined {
  const model = scope.library.container(name);
  if (model) return containerType(model, written, scope);
  const wrapper = scope.library.wrapper(name);
  if (!wrapper) return undefined;
  const parts = written.map((argument) => typeArgument(argument, scope));
  const [first = UNKNOWN, second = UNKNOWN] = parts;
  switch (wrapper) {
    case "uniquePointer":
    case "sharedPointer":
      return ownerOf(first, wrapper === "uniquePointer" ? "unique" : "shared", scope);
    case "optional":
      return { kind: "optional", value: first };
    case "pair":
      return pairOf(first, second);
    case "tuple":
      return { kind: "tuple", parts, isPair: false };
    case "reverseIterator":
      return reversed(first);
  }
}

/** `"text"s` and `"text"sv`. */
export function suffixedString({ type, text }: Literal, scope: Scope): Type | undefined {
  if (type !== "string" || !text.startsWith('"')) return undefined;
  if (text.endsWith('"s')) return libraryType("std::string", [], scope);
  return text.endsWith('"sv') ? libraryType("std::string_view", [], scope) : undefined;
}

/** `unique_ptr<T[]>` points to a `T`. */
export function ownerOf(target: Type, owner: "unique" | "shared", scope: Scope): Type {
  const isUnsizedArray = target.kind === "container" && target.model === scope.library.builtinArray;
  return pointerTo(isUnsizedArray ? target.element : target, owner);
}

export function reversed(iterator: Type): Type {
  return iterator.kind === "iterator" ? iteratorOf(iterator.container, !iterator.reverse) : UNKNOWN;
}

function containerType(model: ContainerModel, written: readonly TemplateArgument[], scope: Scope): ContainerType {
  const typeFrom = (source: TypeSource): Type =>
    typeof source === "number" ? typeArgument(written[source], scope) : fixedType(source, model, scope);
  const constantAt = (position: number | undefined): number | undefined =>
    position === undefined ? undefined : constantArgument(written[position], scope);
  const given = typeFrom(model.element);
  const element = model.elementThroughIterator ? (pointeeOf(given) ?? UNKNOWN) : given;
  const below = model.underlyingArgument === undefined ? UNKNOWN : typeFrom(model.underlyingArgument);
  const isStringView = model.layout === "view" && model.shape === "string";
  return {
    ...containerOf(
      below.kind === "container" ? scope.library.adaptorOver(below.model, model) : modelFor(model, element),
      withConst(element, isStringView),
      constantAt(model.sizeArgument),
    ),
    key: model.key === undefined ? undefined : typeFrom(model.key),
    inlineCapacity: constantAt(model.inlineCapacityArgument),
  };
}

/** The new container that a method makes from `source`. */
export function madeFrom(source: ContainerType, { container, of }: NonNullable<Method["makes"]>, scope: Scope): Type {
  const model = scope.library.container(container);
  if (!model) return UNKNOWN;
  if (!of) return containerType(model, [], scope);
  const element = withoutConst(source[of] ?? UNKNOWN);
  return containerOf(modelFor(model, element), element);
}

function modelFor(model: ContainerModel, element: Type): ContainerModel {
  const isSmall =
    ["integer", "bool", "float"].includes(element.kind) ||
    (element.kind === "pointer" && !element.owner) ||
    (element.kind === "container" && element.model.implicitlyShared === true);
  return (isSmall ? model.withSmallElements : undefined) ?? model;
}

function fixedType(name: string, holder: ContainerModel, scope: Scope): Type {
  const model = scope.library.container(name);
  if (model && model !== holder) return containerType(model, [], scope);
  if (!scope.library.declaration(name)) return builtinType(name);
  const declared = scope.resolver.resolveName({ ...nameOf(name), global: true }, scope, "type");
  return declared.kind === "type" ? declared.type : UNKNOWN;
}

export function sizeTypeOf({ model }: ContainerType): Type {
  return model.signedSize ? INT : SIZE;
}

/** `C::iterator`, `C::value_type` and the like. */
export function containerMemberType(container: ContainerType, name: string): DeclaredType | undefined {
  const mutable = withoutConst(container);
  switch (name) {
    case "Iterator":
      return byValue(iteratorOf(mutable));
    case "ConstIterator":
      return byValue(iteratorOf(withConst(mutable)));
    case "value_type":
      return byValue(withoutConst(iteratedType(mutable)));
    case "reference":
    case "const_reference":
      return { type: withConst(iteratedType(mutable), name === "const_reference"), isReference: true };
    case "pointer":
    case "const_pointer":
      return byValue(pointerTo(withConst(iteratedType(mutable), name === "const_pointer")));
    case "key_type":
      return byValue(container.key ?? container.element);
    case "mapped_type":
      return byValue(container.element);
    case "size_type":
      return byValue(sizeTypeOf(container));
    case "difference_type":
      return byValue(DIFFERENCE);
    default:
      return standardIteratorType(mutable, name);
  }
}

/** The four iterator types that the standard requires of a reversible container. */
export function standardIteratorType(container: ContainerType, name: string): DeclaredType | undefined {
  switch (name) {
    case "iterator":
    case "reverse_iterator":
      return byValue(iteratorOf(container, name === "reverse_iterator"));
    case "const_iterator":
    case "const_reverse_iterator":
      return byValue(iteratorOf(withConst(container), name === "const_reverse_iterator"));
    default:
      return undefined;
  }
}

/** The member types of iterators, pointers, optionals and pairs. */
export function iteratorMemberType(type: Type, name: string): DeclaredType | undefined {
  if (type.kind === "tuple") {
    const part = type.parts[["first_type", "second_type"].indexOf(name)];
    return part && byValue(part);
  }
  const pointee = pointeeOf(type);
  if (!pointee) return undefined;
  if (name === "value_type" || name === "element_type") return byValue(withoutConst(pointee));
  if (name === "reference") return { type: pointee, isReference: true };
  return name === "difference_type" ? byValue(DIFFERENCE) : undefined;
}

type Trait = (type: Type, scope: Scope) => Type;

const unchanged: Trait = (type) => type;

/** The type traits that only add or strip qualifiers, and `iterator_traits`, whose members are the iterator's. */
const TRAITS: ReadonlyMap<string, Trait> = new Map<string, Trait>([
  ["std::remove_reference_t", unchanged],
  ["std::type_identity_t", unchanged],
  ["std::iterator_traits", unchanged],
  ["std::remove_const_t", withoutConst],
  ["std::remove_cv_t", withoutConst],
  ["std::remove_cvref_t", withoutConst],
  ["std::decay_t", decayed],
  ["std::add_const_t", (type) => withConst(type)],
]);

/** The result of the trait, if one of these qualified names is a trait's. */
export function traitType(
  paths: readonly string[],
  written: readonly TemplateArgument[],
  scope: Scope,
): Meaning | undefined {
  const [trait] = paths.flatMap((path) => TRAITS.get(path) ?? []);
  return trait && { kind: "type", ...byValue(trait(typeArgument(written[0], scope), scope)) };
}
