import { lastName, qualify } from "../declarationIndex";
import type { FunctionDefinition } from "../model";
import type { ClassMembers, FileView, IndexedFile, Overload, Scope } from "../scope";
import { ClassScope } from "../scopes/classScope";
import { qualifierOf, qualifierScope } from "../scopes/names";
import { isFromTables } from "../types/libraryDeclarations";
import { signatureOf } from "./overloads";

/** The body of a function that `caller` calls. The files that are likeliest to hold it are read first. */
export function findDefinition({ declaration, scope }: Overload, caller: FileView): FunctionDefinition | undefined {
  if (isFromTables(declaration)) return undefined;
  const { record } = scope.view;
  if (declaration.body) return record.definitionOf(declaration, scope);
  const declared = { declaration, scope: scope.generic };
  const name = lastName(declaration.name);
  const searchIn = (files: readonly IndexedFile[]): FunctionDefinition | undefined => {
    for (const file of files) {
      const definition = file.mayDeclare(name) ? definitionIn(file, declared) : undefined;
      if (definition) return definition;
    }
    return undefined;
  };
  return searchIn([caller.record, record]) ?? searchIn(caller.filesMentioning(name));
}

/** The body in a file that the caller does not see. What is `static` there is another function. */
export function externalDefinitionIn(
  file: IndexedFile,
  { declaration, scope }: Overload,
): FunctionDefinition | undefined {
  const declared = { declaration, scope: scope.generic };
  const definition = definitionIn(file, declared);
  const site = definition && file.index.bodies.get(definition.declaration)?.site;
  if (!definition || !site || scope.enclosingClass) return definition;
  const defined = {
    declaration: definition.declaration,
    scope: qualifierScope(definition.declaration.name, file.view.scopeAt(site)) ?? scope,
  };
  const isInternal = site.isInternal || definition.declaration.isStatic;
  return !isInternal && signatureOf(defined) === signatureOf(declared) ? definition : undefined;
}

function definitionIn(file: IndexedFile, declared: Overload): FunctionDefinition | undefined {
  const { declaration, scope } = declared;
  const name = lastName(declaration.name);
  // Generated code has thousands of methods of one name, so those that spell the class's own name are tried first.
  const underOwnName = scope instanceof ClassScope ? soleBody(file, qualify(scope.name, name), declared) : undefined;
  return underOwnName ?? soleBody(file, name, declared);
}

/** The one body that defines the function, of those that the file's index has under `key`. */
function soleBody(file: IndexedFile, key: string, declared: Overload): FunctionDefinition | undefined {
  const candidates = (file.index.bodiesByName.get(key) ?? []).flatMap(({ declaration, site }): Overload[] => {
    const { parameters, isConst, name } = declaration;
    if (parameters.length !== declared.declaration.parameters.length || isConst !== declared.declaration.isConst)
      return [];
    const writtenIn = file.view.scopeAt(site);
    const owner = name.parts.length === 1 ? writtenIn.path : qualifierOf(name, writtenIn);
    return isSameOwner(owner, declared.scope)
      ? [{ declaration, scope: qualifierScope(name, writtenIn) ?? writtenIn }]
      : [];
  });
  const matching =
    isOverloaded(declared) || candidates.length > 1
      ? candidates.filter((candidate) => signatureOf(candidate) === signatureOf(declared))
      : candidates;
  // Several bodies come from the branches of an `#if`, and nothing tells which one counts.
  const [only, more] = matching;
  return only && !more ? file.definitionOf(only.declaration, only.scope) : undefined;
}

function isSameOwner(owner: ClassMembers | string | undefined, scope: Scope): boolean {
  if (scope instanceof ClassScope) return owner instanceof ClassScope && owner.declaration === scope.declaration;
  return owner === scope.path;
}

/** Whether the count of the parameters leaves more than one function that a body could belong to. */
function isOverloaded({ declaration, scope }: Overload): boolean {
  const meaning = scope.find(lastName(declaration.name), "any");
  if (meaning?.kind !== "functions") return false;
  return meaning.overloads.some(
    ({ declaration: other }) =>
      other !== declaration &&
      other.isConst === declaration.isConst &&
      other.parameters.length === declaration.parameters.length,
  );
}
