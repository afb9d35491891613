/** The names that the library tables give a meaning to. */
import type { Library } from "../../library/model";
import { qualify } from "../declarationIndex";
import type { ContainerType } from "../model";
import type { Meaning, Scope, Wanted } from "../scope";
import { containerMemberType } from "../types/libraryTypes";
import { byValue, withoutDerived } from "../types/types";
export function inLibrary(library: Library, name: string, wanted: Wanted): boolean {
  const declared = library.declaration(name);
  if (library.container(name) ?? library.wrapper(name) ?? declared?.kind === "class") return true;
  return wanted === "any" && (declared ?? library.freeFunction(name)) !== undefined;
}

/** A member type or method that the tables give a container. */
export function containerMember(
  container: ContainerType,
  name: string,
  wanted: Wanted,
  scope: Scope,
): Meaning | undefined {
  const type = containerMemberType(container, name);
  if (type) return { kind: "type", ...type };
  const { model } = container;
  if (wanted === "any" && Object.hasOwn(model.methods, name)) return { kind: "containerMethod", container };
  const staticMethod = wanted === "any" ? tableFunction(qualify(model.name, name), scope) : undefined;
  if (staticMethod) return staticMethod;
  // A base's own name is a member too: `vector::clear()`.
  const isBaseName = scope.enclosingClass !== undefined && model.name.split("::").at(-1) === name;
  return isBaseName ? { kind: "type", ...byValue(withoutDerived(container)) } : undefined;
}

export function tableFunction(qualified: string, { view }: Scope): Meaning | undefined {
  const declaration = view.tableDeclaration(qualified);
  if (declaration?.kind !== "function") return undefined;
  return { kind: "functions", overloads: [{ declaration, scope: view.namespace("") }] };
}
