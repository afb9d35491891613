import type { ContainerModel } from "../../library/model";
import { copyWith } from "../../syntax/copy";
import { MAX_TYPE_DEPTH } from "../limits";
import type { BoundFunction, ClassType, ContainerType, Type } from "../model";
import type { ClassMembers, DeclaredType, Meaning, Scope, UnseenName } from "../scope";

/** Keys for this layer's private links on a type. As symbols, they survive a spread and are left out of JSON. */
export const MEMBERS = Symbol("members");
export const UNSEEN = Symbol("unseen");

export type LinkedType = Type & { [MEMBERS]?: ClassMembers; [UNSEEN]?: UnseenName };

export const UNKNOWN: Type = { kind: "unknown" };
export const VOID: Type = { kind: "void" };
export const BOOL: Type = { kind: "bool" };
export const FLOAT: Type = { kind: "float" };
export const UNKNOWN_VALUE: DeclaredType = { type: UNKNOWN, isReference: false };
export const UNKNOWN_TYPE: Meaning = { kind: "type", ...UNKNOWN_VALUE };

export function byValue(type: Type): DeclaredType {
  return { type, isReference: false };
}

export function byReference(type: Type): DeclaredType {
  return { type, isReference: true };
}

export function withConst<T extends Type>(type: T, isConst = true): T {
  return isConst && !type.isConst ? (copyWith<Type>(type, { isConst }) as T) : type;
}

/** Const if `other` is. */
export function constLike<T extends Type>(type: T, other: { isConst?: boolean } | undefined): T {
  return withConst(type, other?.isConst === true);
}

export function withoutConst<T extends Type>(type: T): T {
  return type.isConst ? (copyWith<Type>(type, { isConst: undefined }) as T) : type;
}

export function pointerTo(target: Type, owner?: "unique" | "shared"): Type {
  return { kind: "pointer", target, owner };
}

export function pairOf(first: Type, second: Type): Type {
  return { kind: "tuple", parts: [first, second], isPair: true };
}

export function containerOf(model: ContainerModel, element: Type, fixedSize?: number): ContainerType {
  return {
    kind: "container",
    model,
    element,
    key: undefined,
    fixedSize,
    inlineCapacity: undefined,
    derived: undefined,
  };
}

/** The library's container itself, where this is a class that derives from it. */
export function withoutDerived(container: ContainerType): ContainerType {
  return copyWith<ContainerType & LinkedType>(container, { derived: undefined, [MEMBERS]: undefined });
}

export function iteratorOf(container: ContainerType, reverse = false): Type {
  return { kind: "iterator", container, reverse };
}

/** The user's class behind a class, or behind a container that it derives from. */
export function membersOf(type: LinkedType): ClassMembers | undefined {
  return type[MEMBERS];
}

/** What `front()`, `at()` and `[]` give: for a map, the mapped value. A view's constness is not its elements'. */
export function storedType(container: ContainerType): Type {
  const { model, element } = container;
  return withConst(element, model.shape === "set" || (container.isConst === true && model.layout !== "view"));
}

/** What `*begin()` gives. */
export function iteratedType(container: ContainerType): Type {
  if (container.model.shape !== "map" || container.model.iteratesValues) return storedType(container);
  return constLike(pairOf(withConst(container.key ?? UNKNOWN), container.element), container);
}

/** What `*x` gives, for the built-in and library types that have it. */
export function pointeeOf(type: Type): Type | undefined {
  if (type.kind === "pointer") return type.target;
  if (type.kind === "iterator") return iteratedType(type.container);
  if (type.kind === "optional") return constLike(type.value, type);
  return undefined;
}

export function isArray(type: Type, scope: Scope): type is ContainerType {
  return type.kind === "container" && type.model === scope.library.builtinArray;
}

/** The type of a copy: arrays become pointers, and the outer `const` goes. */
export function decayed(type: Type, scope: Scope): Type {
  return isArray(type, scope) ? pointerTo(storedType(type)) : withoutConst(type);
}

/** The types that a type is built from. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "container":
      return type.key ? [type.element, type.key] : [type.element];
    case "iterator":
      return [type.container];
    case "pointer":
      return [type.target];
    case "optional":
      return [type.value];
    case "tuple":
      return type.parts;
    default:
      return [];
  }
}

/** Equal for equal types. A class has the same key whether or not its definition is in sight. */
export function typeKey(type: LinkedType, depth = 0): string {
  if (depth > MAX_TYPE_DEPTH) return "?";
  const members = membersOf(type);
  if (members) return members.name;
  const parts = partsOf(type).map((part) => (part.isConst ? "const " : "") + typeKey(part, depth + 1));
  switch (type.kind) {
    case "unknown":
      return type[UNSEEN]?.name.parts.at(-1)?.name ?? "?";
    case "integer":
      return type.enumeration ?? `${type.unsigned ? "u" : "i"}${String(type.bits)}`;
    case "container":
      return `${type.model.name}<${parts.join()}>`;
    case "pointer":
      return `${type.owner ?? ""}*${parts.join()}`;
    case "iterator":
      return `${type.reverse ? "reverse " : ""}iterator<${parts.join()}>`;
    default:
      return `${type.kind}<${parts.join()}>`;
  }
}

export function isView(type: Type | undefined): boolean {
  return type?.kind === "container" && type.model.layout === "view";
}

/** The user's class, also where it derives from a container. */
export function classOf(type: Type): ClassType | undefined {
  return type.kind === "class" ? type : type.kind === "container" ? type.derived : undefined;
}

/** Whether `type` is `base` or derives from it. */
export function derivesFrom(type: ClassType, base: ClassType): boolean {
  return membersOf(type)?.hierarchy.some(({ declaration }) => declaration === base.declaration) ?? false;
}

export function classOfThis({ thisType }: BoundFunction): ClassType | undefined {
  return thisType && classOf(thisType);
}

/** The classes in sight that it derives from, nearest first. */
export function basesOf(type: Type): ClassType[] {
  return (
    membersOf(type)
      ?.hierarchy.slice(1)
      .flatMap((base) => classOf(base.type) ?? []) ?? []
  );
}
