/** Constructors and destructors, which name lookup does not find. */
import { lastName } from "../declarationIndex";
import type { ClassMembers, Overload } from "../scope";

export function constructorsOf(members: ClassMembers): Overload[] {
  return declaredIn(members, members.name);
}

/** The class's own, else the nearest base's. */
export function destructorOf(members: ClassMembers): Overload | undefined {
  return members.hierarchy.flatMap((each) => declaredIn(each, `~${each.name}`))[0];
}

function declaredIn(scope: ClassMembers, name: string): Overload[] {
  return scope.declaration.members.flatMap((declaration) =>
    declaration.kind === "function" && lastName(declaration.name) === name ? [{ declaration, scope }] : [],
  );
}
