import type { AliasDeclaration, ClassDeclaration, TemplateArgument, TypeSyntax } from "../../syntax/tree";
import { instantiating } from "../budget";
import type { Meaning, Scope, Scoped } from "../scope";
import { argumentMeaning, genericScope, instanceScope } from "../types/templates";
import { UNKNOWN_TYPE, byValue } from "../types/types";
import { resolveDeclared } from "../types/typeSyntax";
import { ClassScope, classScopeOf } from "./classScope";

/** The type that a class or alias names. `written` are its template arguments, which belong to `user`. */
export function instantiate(
  { declaration, scope }: Scoped<ClassDeclaration | AliasDeclaration>,
  written: readonly TemplateArgument[] | undefined,
  user: Scope,
): Meaning {
  const parameters = declaration.templateParameters;
  if (parameters.length > 0 && written) {
    // Not kept with the template: its header would then hold on to types from the files that use it.
    return instantiating(UNKNOWN_TYPE, () => {
      const values = written.map((argument) => argumentMeaning(argument, user));
      const bound = instanceScope(parameters, values, scope);
      if (declaration.kind === "alias") return { kind: "type", ...resolveDeclared(declaration.type, bound) };
      return { kind: "type", ...byValue(new ClassScope(declaration, scope, bound).type) };
    });
  }
  if (declaration.kind === "class") return { kind: "type", ...byValue(classScopeOf(declaration, scope).type) };

  let meaning = scope.meanings.get(declaration);
  if (!meaning) {
    scope.meanings.set(declaration, UNKNOWN_TYPE);
    meaning = aliasMeaning(declaration.type, genericScope(parameters, scope));
    scope.meanings.set(declaration, meaning);
  }
  return meaning;
}

function aliasMeaning(target: TypeSyntax, scope: Scope): Meaning {
  const declared = resolveDeclared(target, scope);
  const isEnum = declared.type.kind === "integer" && declared.type.enumeration !== undefined;
  // The enum's own meaning leads to its enumerators.
  return isEnum && target.kind === "namedType"
    ? scope.resolver.resolveName(target.name, scope, "type")
    : { kind: "type", ...declared };
}
