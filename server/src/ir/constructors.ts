import type { BoundFunction, Type } from "../semantics/model";
import { walk } from "../syntax/walk";

/** The containers that a constructor's body finds empty: those of its own class that nothing has given a value. */
export function emptyMembers(bound: BoundFunction): { name: string; type: Type }[] {
  const { name, returnType } = bound.definition.declaration;
  const owner = bound.thisType;
  const written = name.parts.at(-1)?.name ?? "";
  if (returnType || owner?.kind !== "class" || written !== owner.declaration.name?.parts.at(-1)?.name) return [];
  const named = namedInInitializers(bound);
  // It delegates, or hands itself to a member that may fill the others.
  if (named.has(written) || named.has("this")) return [];
  const isPlain = (field: string): boolean =>
    owner.declaration.members.some(
      (member) => member.kind === "variable" && member.name?.name === field && !member.initializer,
    );
  return bound
    .fieldsOf(owner)
    .filter(
      ({ name, type, isReference }) =>
        !named.has(name) && !isReference && isPlain(name) && type.kind === "container" && !type.derived,
    );
}

function namedInInitializers({ body }: BoundFunction): Set<string> {
  const named = new Set(body.memberInitializers.map(({ name }) => name.name));
  for (const argument of body.memberInitializers.flatMap(({ initializer }) => initializer.arguments)) {
    walk(argument, (part) => {
      if (part.kind === "name" || part.kind === "this")
        named.add(part.kind === "name" ? (part.name.parts[0]?.name ?? "") : "this");
    });
  }
  return named;
}
