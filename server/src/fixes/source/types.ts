/** What may be done with a value of some type. The answer is no wherever the type is not known. */
import type { ClassType, Type } from "../../semantics/model";
import type { TypeSyntax, Variable } from "../../syntax/tree";
import { refuse } from "../refusal";
import type { Code } from "./code";

export const MAX_NESTING = 6;

export function isCopyable(code: Code, type: Type, depth = 0): boolean {
  const all = (parts: (Type | undefined)[]): boolean =>
    depth < MAX_NESTING && parts.every((part) => !part || isCopyable(code, part, depth + 1));
  switch (type.kind) {
    case "unknown":
    case "void":
    case "lambda":
      return false;
    case "pointer":
      return type.owner !== "unique";
    case "container":
      return type.model !== code.bound.library.builtinArray && !type.derived && all([type.element, type.key]);
    case "optional":
      return all([type.value]);
    case "tuple":
      return all(type.parts);
    case "class":
      return hasImplicitCopy(type) && all(code.bound.fieldsOf(type).map((field) => field.type));
    default:
      return true;
  }
}

/** With no base, no virtual function, and no copy or move operation of its own, any of which may forbid or slice a copy. */
function hasImplicitCopy({ declaration }: ClassType): boolean {
  const ownName = declaration.name?.parts.at(-1)?.name;
  const isOwnReference = (type: TypeSyntax): boolean =>
    type.kind === "referenceType" &&
    type.target.kind === "namedType" &&
    type.target.name.parts.at(-1)?.name === ownName;
  return (
    declaration.bases.length === 0 &&
    !declaration.members.some((member) => {
      if (member.kind !== "function") return false;
      const isSpecial = [ownName, "operator="].includes(member.name.parts.at(-1)?.name);
      return member.isVirtual || (isSpecial && member.parameters.some(({ type }) => isOwnReference(type)));
    })
  );
}

export function isScalar(type: Type): boolean {
  return ["bool", "integer", "float"].includes(type.kind) || (type.kind === "pointer" && !type.owner);
}

/** The text of a declaration up to its name or its bindings: `const auto& `. */
export function declaratorHead(code: Code, variable: Variable): { start: number; end: number } {
  const first = variable.name ?? variable.bindings?.[0] ?? refuse();
  const end = variable.name ? first.start : code.traits.bare.lastIndexOf("[", first.start);
  const parent = code.parent(variable);
  if (variable.fromMacro || first.fromMacro) refuse();
  if (parent?.kind !== "declarations") return { start: variable.start, end };
  return parent.declarations.length === 1 ? { start: parent.start, end } : refuse();
}
