import type { NamePart, QualifiedName } from "../../syntax/tree";
import { qualify } from "../declarationIndex";
import type { Type } from "../model";
import { type ClassMembers, type Meaning, type Scope, type Wanted, namesType } from "../scope";
import { namedNumber } from "../types/arithmetic";
import { iteratorMemberType, libraryType, standardIteratorType, traitType } from "../types/libraryTypes";
import { UNKNOWN, UNKNOWN_TYPE, byValue, containerOf, membersOf } from "../types/types";
import { OutOfLineScope, classScopeOf } from "./classScope";
import { instantiate } from "./instantiate";
import { containerMember, inLibrary, tableFunction } from "./libraryNames";
import { meaningOfMacro, withMacrosExpanded } from "./macroNames";
import { enumeratorOf } from "./meanings";

/**
 * What a name means where it is written. Classes, aliases and library types come back as types, with their template
 * arguments applied. `lookupFrom` starts the search elsewhere, while the arguments still belong to `scope`.
 */
export function resolveName(name: QualifiedName, scope: Scope, wanted: Wanted, lookupFrom = scope): Meaning {
  const last = name.parts.at(-1);
  return last ? applyArguments(findName(name, scope, wanted, lookupFrom), last, scope) : UNKNOWN_TYPE;
}

/** The same, but a template stays a template, as `using std::vector;` needs. */
export function findName(written: QualifiedName, scope: Scope, wanted: Wanted, lookupFrom = scope): Meaning {
  const expanded = withMacrosExpanded(written, lookupFrom);
  const meaning = expanded && findAsWritten(expanded, scope, wanted, lookupFrom);
  // A declaration is indexed under the name that it spells, even where that is a macro.
  const isFound = meaning && meaning.kind !== "unseen" && meaning !== UNKNOWN_TYPE;
  return isFound ? meaning : findAsWritten(written, scope, wanted, lookupFrom);
}

function findAsWritten(name: QualifiedName, scope: Scope, wanted: Wanted, lookupFrom: Scope): Meaning {
  const { parts } = name;
  let meaning = findFirst(name, parts[0]!.name, parts.length > 1 ? "type" : wanted, lookupFrom);
  for (let next = 1; next < parts.length; next++) {
    const owner = applyArguments(meaning, parts[next - 1]!, scope);
    meaning = findMember(owner, parts[next]!.name, next + 1 < parts.length ? "type" : wanted, lookupFrom);
  }
  return meaning;
}

/** `owner::part`. */
export function resolveMember(owner: Meaning, part: NamePart, scope: Scope, wanted: Wanted): Meaning {
  return applyArguments(findMember(owner, part.name, wanted, scope), part, scope);
}

function findFirst(name: QualifiedName, first: string, wanted: Wanted, scope: Scope): Meaning {
  if (first === "std" && wanted === "type") return { kind: "namespace", path: "std" };
  if (name.global) return findMember({ kind: "namespace", path: "" }, first, wanted, scope);
  const local = scope.localAt(name);
  if (local && (wanted === "any" || namesType(local))) return local;

  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const meaning = outer.find(first, wanted);
    if (meaning) return meaning;
  }
  return (
    findInLocalDirectives(first, wanted, scope) ??
    meaningOfMacro(first, scope) ??
    findUnseen(openNamespaces(scope), first, wanted, scope)
  );
}

/** What a `using namespace` in a body opens. It hides no member and no name of an enclosing namespace. */
function findInLocalDirectives(name: string, wanted: Wanted, scope: Scope): Meaning | undefined {
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    for (const path of outer.asBody?.directives() ?? []) {
      const meaning = scope.view.namespace(path).find(name, wanted);
      if (meaning) return meaning;
    }
  }
  return undefined;
}

/** The namespaces that an undeclared name may belong to. */
function openNamespaces(scope: Scope): string[] {
  const prefixes = new Set([""]);
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    for (const path of outer.directives()) prefixes.add(path);
    if (!outer.enclosingClass) prefixes.add(outer.path);
  }
  // The directive or declaration that opens `std` may be in a header that is out of sight.
  return [...prefixes.add("std")];
}

function findUnseen(owners: readonly string[], name: string, wanted: Wanted, { library }: Scope): Meaning {
  const paths = owners.map((owner) => qualify(owner, name));
  const known = paths.find((path) => inLibrary(library, path, wanted));
  if (known !== undefined) return { kind: "library", name: known };
  const number = owners[0] === "" || owners[0] === "std" ? namedNumber(name) : undefined;
  return number ? { kind: "type", ...byValue(number) } : { kind: "unseen", paths };
}

function findMember(owner: Meaning, name: string, wanted: Wanted, scope: Scope): Meaning {
  switch (owner.kind) {
    case "namespace":
      return scope.view.namespace(owner.path).find(name, wanted) ?? findUnseen([owner.path], name, wanted, scope);
    case "unseen":
      return unknownIterator(name, scope) ?? findUnseen(owner.paths, name, wanted, scope);
    case "type":
      if (owner.enumeration) return enumeratorOf(owner.enumeration, name) ?? UNKNOWN_TYPE;
      return findInType(owner.type, name, wanted, scope) ?? { kind: "unseen", paths: [] };
    default:
      return UNKNOWN_TYPE;
  }
}

function findInType(type: Type, name: string, wanted: Wanted, scope: Scope): Meaning | undefined {
  const members = membersOf(type);
  if (members) return members.find(name, wanted) ?? scope.view.namespace(members.path).findOwn(name, wanted);
  if (type.kind === "container") return containerMember(type, name, wanted, scope);
  if (type.kind === "unknown") return unknownIterator(name, scope);
  const member = iteratorMemberType(type, name);
  return member && { kind: "type", ...member };
}

/** `typename C::iterator` is an iterator, whatever `C` is. */
function unknownIterator(name: string, scope: Scope): Meaning | undefined {
  const type = standardIteratorType(containerOf(scope.library.unknownContainer, UNKNOWN), name);
  return type ? { kind: "type", ...type } : undefined;
}

function applyArguments(meaning: Meaning, part: NamePart, scope: Scope): Meaning {
  const written = part.templateArguments;
  if (meaning.kind === "template") {
    if (meaning.self && !written) return { kind: "type", ...byValue(meaning.self.type) };
    return instantiate(meaning, written, scope);
  }
  if (meaning.kind === "library") {
    const type = libraryType(meaning.name, written ?? [], scope) ?? tableClass(meaning.name, scope);
    return type ? { kind: "type", ...byValue(type) } : (tableFunction(meaning.name, scope) ?? meaning);
  }
  return (meaning.kind === "unseen" && written && traitType(meaning.paths, written, scope)) || meaning;
}

function tableClass(qualified: string, { view }: Scope): Type | undefined {
  const declaration = view.tableDeclaration(qualified);
  return declaration?.kind === "class" ? classScopeOf(declaration, view.namespace("")).type : undefined;
}

/** What stands before the last `::` of a definition's name. Template arguments there are the definition's own parameters. */
export function qualifierOf(written: QualifiedName, scope: Scope): ClassMembers | string | undefined {
  const name = withMacrosExpanded(written, scope) ?? written;
  let owner: ClassMembers | string | undefined = name.global ? "" : undefined;
  for (const { name: part } of name.parts.slice(0, -1)) {
    let meaning: Meaning | undefined;
    if (owner === undefined) meaning = findFirst(name, part, "type", scope);
    else if (typeof owner === "string") meaning = scope.view.namespace(owner).find(part, "type");
    else meaning = owner.find(part, "type") ?? scope.view.namespace(owner.path).findOwn(part, "type");

    if (meaning?.kind === "namespace") owner = meaning.path;
    else if (meaning?.kind !== "template") return undefined;
    else if (meaning.declaration.kind === "class") owner = classScopeOf(meaning.declaration, meaning.scope);
    else {
      const aliased = applyArguments(meaning, { name: part }, scope);
      owner = aliased.kind === "type" ? membersOf(aliased.type) : undefined;
      if (!owner) return undefined;
    }
  }
  return owner;
}

/** The scope that a definition such as `void A::f()` belongs to. Nothing where `A` is out of sight. */
export function qualifierScope(name: QualifiedName, scope: Scope): Scope | undefined {
  if (name.parts.length === 1) return scope;
  const owner = qualifierOf(name, scope);
  if (owner === undefined) return undefined;
  return typeof owner === "string" ? scope.view.namespace(owner) : scopeWithin(owner, scope);
}

/** The members of a class and of those around it, then its namespace as the file of `scope` sees it. */
function scopeWithin(members: ClassMembers, scope: Scope): Scope {
  const outerClass = members.parent?.enclosingClass;
  const outer = outerClass ? scopeWithin(outerClass, scope) : scope.view.namespace(members.parent?.path ?? "");
  return new OutOfLineScope(members, outer);
}
