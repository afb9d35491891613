import type { NamePart, QualifiedName, TypeSyntax } from "../../syntax/tree";
import { withinBudget } from "../budget";
import { MAX_TYPE_DEPTH } from "../limits";
import type { Type } from "../model";
import type { DeclaredType, FileView, Meaning, Scope } from "../scope";
import { builtinType } from "./arithmetic";
import {
  type LinkedType,
  UNKNOWN,
  UNKNOWN_VALUE,
  UNSEEN,
  byValue,
  constLike,
  containerOf,
  membersOf,
  pointerTo,
  withConst,
  withoutConst,
} from "./types";

export function resolveType(syntax: TypeSyntax, scope: Scope): Type {
  return resolveDeclared(syntax, scope).type;
}

/** `auto` is unknown here: see `deduce`. */
export function resolveDeclared(syntax: TypeSyntax, scope: Scope): DeclaredType {
  const declared = withinBudget(UNKNOWN_VALUE, () => resolveUnqualified(syntax, scope));
  return syntax.isConst && !declared.isReference ? byValue(withConst(declared.type)) : declared;
}

function resolveUnqualified(syntax: TypeSyntax, scope: Scope): DeclaredType {
  switch (syntax.kind) {
    case "builtinType":
      return byValue(builtinType(syntax.name));
    case "namedType":
      return typeNamed(scope.resolver.resolveName(syntax.name, scope, "type"), syntax.name, scope);
    case "pointerType":
      return byValue(pointerTo(resolveType(syntax.target, scope)));
    case "referenceType":
      return { type: resolveType(syntax.target, scope), isReference: true };
    case "arrayType": {
      const element = resolveType(syntax.element, scope);
      const length = syntax.length && scope.expressions.constantOf(syntax.length);
      return byValue(constLike(containerOf(scope.library.builtinArray, element, length), element));
    }
    case "decltype": {
      if (!syntax.operand) return UNKNOWN_VALUE;
      const operand = scope.expressions.declaredTypeOf(syntax.operand);
      return syntax.members.length === 0 ? operand : memberType(operand.type, syntax.members, scope);
    }
    case "autoType":
    case "opaqueType":
      return UNKNOWN_VALUE;
  }
}

function typeNamed(meaning: Meaning, name: QualifiedName, scope: Scope): DeclaredType {
  if (meaning.kind === "type") return { type: meaning.type, isReference: meaning.isReference };
  if (meaning.kind !== "unseen") return UNKNOWN_VALUE;
  const unseen: LinkedType = { kind: "unknown", [UNSEEN]: { name, scope } };
  return byValue(unseen);
}

function memberType(owner: Type, members: readonly NamePart[], scope: Scope): DeclaredType {
  let meaning: Meaning = { kind: "type", ...byValue(withoutConst(owner)) };
  for (const part of members) meaning = scope.resolver.resolveMember(meaning, part, scope, "type");
  return meaning.kind === "type" ? { type: meaning.type, isReference: meaning.isReference } : UNKNOWN_VALUE;
}

/** Resolves again, in `view`, the names in a type that its own header could not: a forward-declared class, for one. */
export function completeIn(view: FileView, type: Type): Type {
  const completed = completeParts(view, type, 0);
  // The elements of `struct Tree : vector<Tree>` were resolved before the class was known to be a container.
  const settled = completed.kind === "class" ? membersOf(completed)?.type : undefined;
  return settled?.kind === "container" ? constLike(settled, completed) : completed;
}

/** Returns the same object where nothing changes, which is the usual case. */
function completeParts(view: FileView, type: LinkedType, depth: number): Type {
  if (type.kind === "unknown") return completeName(view, type);
  if (depth > MAX_TYPE_DEPTH) return type;
  switch (type.kind) {
    case "container": {
      const element = completeParts(view, type.element, depth + 1);
      const key = type.key && completeParts(view, type.key, depth + 1);
      return element === type.element && key === type.key ? type : { ...type, element, key };
    }
    case "iterator": {
      const container = completeParts(view, type.container, depth + 1);
      return container !== type.container && container.kind === "container" ? { ...type, container } : type;
    }
    case "pointer": {
      const target = completeParts(view, type.target, depth + 1);
      return target === type.target ? type : { ...type, target };
    }
    case "optional": {
      const value = completeParts(view, type.value, depth + 1);
      return value === type.value ? type : { ...type, value };
    }
    case "tuple": {
      const parts = type.parts.map((part) => completeParts(view, part, depth + 1));
      return parts.every((part, position) => part === type.parts[position]) ? type : { ...type, parts };
    }
    default:
      return type;
  }
}

function completeName(view: FileView, type: LinkedType): Type {
  const unseen = type[UNSEEN];
  // A nested class may be defined further down the same file: `struct Widget::Data {…}`.
  if (!unseen || (unseen.scope.view === view && !unseen.scope.enclosingClass)) return type;
  let completed = view.completed.get(unseen);
  if (!completed) {
    const meaning = view.resolver.resolveName(unseen.name, unseen.scope, "type", view.namespace(unseen.scope.path));
    completed = meaning.kind === "type" ? meaning.type : UNKNOWN;
    view.completed.set(unseen, completed);
  }
  return completed.kind === "unknown" ? type : constLike(completed, type);
}
