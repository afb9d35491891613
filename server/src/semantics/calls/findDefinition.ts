import { ClassScope } from "../scopes/classScope";
import { lastName, qualify } from "../scopes/declarationIndex";
import { Definition } from "../bodies/definition";
import type { FileRecord } from "../files/fileRecord";
import type { FileView } from "../files/includeClosure";
import { isFromTables } from "../scopes/libraryDeclarations";
import type { FunctionDefinition } from "../model";
import { qualifierOf, qualifierScope } from "../scopes/names";
import { type Overload, signatureOf } from "./overloads";
import type { Scope } from "../scope";
import { wordHash } from "../files/wordFilter";

/** The body of a function that `caller` calls. The files that are likeliest to hold it are read first. */
export function findDefinition({ declaration, scope }: Overload, caller: FileView): FunctionDefinition | undefined {
  if (isFromTables(declaration)) return undefined;
  const { record } = scope.view;
  if (declaration.body) {
    const entry = record.index.bodies.get(declaration);
    // The index leaves out the methods of local classes.
    return entry ? record.definitionOf(entry) : new Definition(declaration, record, () => scope);
  }
  const declared = { declaration, scope: scope.generic };
  const name = lastName(declaration.name);
  const hash = wordHash(name);
  const searchIn = (files: readonly FileRecord[]): FunctionDefinition | undefined => {
    for (const file of files) {
      const definition = file.words.mayHold(hash) ? definitionIn(file, declared) : undefined;
      if (definition) return definition;
    }
    return undefined;
  };
  return (
    searchIn([caller.record, record]) ?? searchIn(caller.companionsOf(record)) ?? searchIn(caller.filesMentioning(name))
  );
}

function definitionIn(file: FileRecord, declared: Overload): FunctionDefinition | undefined {
  const { declaration, scope } = declared;
  // Generated code has thousands of methods of one name.
  const key = qualify(scope instanceof ClassScope ? scope.name : "", lastName(declaration.name));
  const candidates = (file.index.bodiesByName.get(key) ?? []).flatMap((entry) => {
    const { parameters, isConst, name } = entry.declaration;
    if (parameters.length !== declaration.parameters.length || isConst !== declaration.isConst) return [];
    const writtenIn = file.view.scopeAt(entry.site);
    const owner = name.parts.length === 1 ? writtenIn.path : qualifierOf(name, writtenIn);
    return isSameOwner(owner, scope) ? [{ entry, scope: qualifierScope(name, writtenIn) ?? writtenIn }] : [];
  });
  const matching =
    isOverloaded(declared) || candidates.length > 1
      ? candidates.filter(
          ({ entry, scope }) => signatureOf({ declaration: entry.declaration, scope }) === signatureOf(declared),
        )
      : candidates;
  // Several bodies come from the branches of an `#if`, and nothing tells which one counts.
  const [only, more] = matching;
  return only && !more ? file.definitionOf(only.entry) : undefined;
}

function isSameOwner(owner: ClassScope | string | undefined, scope: Scope): boolean {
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
