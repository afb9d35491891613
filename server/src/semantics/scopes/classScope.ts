import { copyWith } from "../../syntax/copy";
import type { ClassDeclaration, Declaration } from "../../syntax/tree";
import { lazy, withinBudget } from "../budget";
import { append, lastName, namesDeclaredBy, qualify } from "./declarationIndex";
import { declaredByTables } from "./libraryDeclarations";
import { containerMemberType } from "../types/libraryTypes";
import { MAX_BASE_CLASSES } from "../limits";
import { meaningOfAll } from "./meanings";
import type { ClassType, Type } from "../model";
import { qualifierScope } from "./names";
import { FoundNames, type Meaning, Scope, type Wanted } from "../scope";
import { genericScope } from "../types/templates";
import { resolveType } from "../types/typeSyntax";
import { type Container, type LinkedType, MEMBERS, byValue, membersOf, withoutDerived } from "../types/types";

const NO_MEMBERS: readonly Declaration[] = [];
const memberTables = new WeakMap<ClassDeclaration, Map<string, Declaration[]>>();

function memberTableOf(declaration: ClassDeclaration): Map<string, Declaration[]> {
  let table = memberTables.get(declaration);
  if (!table) {
    memberTables.set(declaration, (table = new Map()));
    for (const member of ownMembers(declaration))
      for (const name of namesDeclaredBy(member)) append(table, name, member);
  }
  return table;
}

/** The members of a class, or of one instance of a class template. */
export class ClassScope extends Scope {
  readonly name: string;
  readonly bases: () => readonly Type[];
  private readonly plainType: ClassType & LinkedType;
  private readonly lazyType: () => Type;
  private isResolvingBases = false;
  private readonly found = new FoundNames((name, wanted) => {
    const candidates = this.declarationsNamed(name).map((declaration) => ({ declaration, scope: this }));
    return meaningOfAll(candidates, name, wanted);
  });
  private members: Map<string, Declaration[]> | undefined;
  private wholeHierarchy: ClassScope[] | undefined;

  /** `outer` binds the template's parameters; `declaredIn` is where the class is written. */
  constructor(
    readonly declaration: ClassDeclaration,
    readonly declaredIn: Scope,
    readonly outer: Scope,
  ) {
    const name = declaration.name ? lastName(declaration.name) : "";
    super(outer.view, outer, name === "" ? outer.path : qualify(outer.path, name));
    this.name = name;
    this.plainType = { kind: "class", name, declaration, [MEMBERS]: this };
    this.bases = lazy([], () => {
      this.isResolvingBases = true;
      const bases = declaration.bases.map((base) => resolveType(base, outer));
      this.isResolvingBases = false;
      return bases;
    });
    this.lazyType = lazy<Type>(this.plainType, () => {
      const containers = this.bases().filter((base) => base.kind === "container");
      const [container] = containers;
      if (!container || containers.length > 1) return this.plainType;
      return copyWith<Container & LinkedType>(container, { derived: this.plainType, [MEMBERS]: this });
    });
  }

  /** A container type, if the class derives from one. */
  get type(): Type {
    // `struct Tree : vector<Tree>` asks before the bases are known, and that answer must not be kept.
    return this.isResolvingBases ? this.plainType : this.lazyType();
  }

  override get enclosingClass(): ClassScope {
    return this;
  }

  override get generic(): ClassScope {
    return classScopeOf(this.declaration, this.declaredIn.generic);
  }

  /** This class, then the bases that are in sight, nearest first. */
  get hierarchy(): readonly ClassScope[] {
    return this.wholeHierarchy ?? withinBudget([this], () => this.collectHierarchy());
  }

  private collectHierarchy(): ClassScope[] {
    const classes = new Set<ClassScope>([this]);
    for (const derived of classes) {
      for (const base of derived.bases()) {
        const members = membersOf(base);
        if (members && classes.size < MAX_BASE_CLASSES) classes.add(members);
      }
    }
    const hierarchy = [...classes];
    // While a base is being resolved, or past the budget, some are missing.
    if (hierarchy.every((each) => each.bases().length === each.declaration.bases.length))
      this.wholeHierarchy = hierarchy;
    return hierarchy;
  }

  get hasUnseenBase(): boolean {
    return this.hierarchy.some((derived) => derived.bases().some((base) => base.kind === "unknown"));
  }

  find(name: string, wanted: Wanted): Meaning | undefined {
    // A class's own members need no bases, which may well name those members in their template arguments.
    const own = this.findOwn(name, wanted);
    if (own || this.declaration.bases.length === 0) return own;
    for (const base of this.hierarchy) {
      const meaning = base.findOwn(name, wanted);
      if (meaning) return meaning;
    }
    const { type } = this;
    return type.kind === "container" ? containerMember(type, name, wanted, this) : undefined;
  }

  /** The members of that name that the class itself declares. */
  declarationsNamed(name: string): readonly Declaration[] {
    return (this.members ??= memberTableOf(this.declaration)).get(name) ?? NO_MEMBERS;
  }

  private findOwn(name: string, wanted: Wanted): Meaning | undefined {
    if (name === this.name)
      return { kind: "template", declaration: this.declaration, scope: this.declaredIn, self: this };
    return this.declarationsNamed(name).length > 0 ? this.found.find(name, wanted) : undefined;
  }
}

/** A class's members as seen from a definition outside it, perhaps in a file that sees more than the class's own. */
export class OutOfLineScope extends Scope {
  constructor(
    private readonly members: ClassScope,
    parent: Scope,
  ) {
    super(parent.view, parent, members.path);
  }

  override get enclosingClass(): ClassScope {
    return this.members;
  }

  find(name: string, wanted: Wanted): Meaning | undefined {
    return this.members.find(name, wanted) ?? this.view.namespace(this.path).findOwn(name, wanted);
  }
}

/** The class as it is written, with any template parameters unknown. */
export function classScopeOf(declaration: ClassDeclaration, scope: Scope): ClassScope {
  let members = scope.classes.get(declaration);
  if (!members) {
    const outer = declaration.name ? qualifierScope(declaration.name, scope) : scope;
    members = new ClassScope(declaration, scope, genericScope(declaration.templateParameters, outer ?? scope));
    scope.classes.set(declaration, members);
  }
  return members;
}

/** A member type or method that the tables give a container. */
export function containerMember(container: Container, name: string, wanted: Wanted, scope: Scope): Meaning | undefined {
  const type = containerMemberType(container, name);
  if (type) return { kind: "type", ...type };
  const { model } = container;
  if (wanted === "any" && Object.hasOwn(model.methods, name)) return { kind: "containerMethod", container };
  const staticMethod = wanted === "any" ? declaredByTables(qualify(model.name, name), scope) : undefined;
  if (staticMethod) return staticMethod;
  // A base's own name is a member too: `vector::clear()`.
  const isBaseName = scope.enclosingClass !== undefined && model.name.split("::").at(-1) === name;
  return isBaseName ? { kind: "type", ...byValue(withoutDerived(container)) } : undefined;
}

/** The members of an anonymous union or struct belong to the class around it. */
export function ownMembers(declaration: ClassDeclaration): Declaration[] {
  return declaration.members.flatMap((member, position) =>
    member.kind === "class" && !member.name && !isTypeOfNext(declaration.members, position)
      ? ownMembers(member)
      : [member],
  );
}

function isTypeOfNext(members: readonly Declaration[], position: number): boolean {
  const [unnamed, next] = [members[position], members[position + 1]];
  return unnamed !== undefined && next !== undefined && next.start < unnamed.end;
}
