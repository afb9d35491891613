import { copyWith } from "../../syntax/copy";
import type { ClassDeclaration, Declaration, QualifiedName } from "../../syntax/tree";
import { lazy, withinBudget } from "../budget";
import { lastName, qualify } from "../declarationIndex";
import { MAX_BASE_CLASSES } from "../limits";
import type { ClassType, ContainerType, Type } from "../model";
import { type ClassMembers, type Meaning, Scope, type Wanted } from "../scope";
import { genericScope } from "../types/templates";
import { resolveType } from "../types/typeSyntax";
import { type LinkedType, MEMBERS, membersOf } from "../types/types";
import { FoundNames } from "./foundNames";
import { containerMember } from "./libraryNames";
import { meaningOfAll } from "./meanings";

const NO_MEMBERS: readonly Declaration[] = [];
/** The members of a class, or of one instance of a class template. */
export class ClassScope extends Scope implements ClassMembers {
  readonly name: string;
  readonly bases: () => readonly Type[];
  private readonly plainType: ClassType & LinkedType;
  private readonly lazyType: () => Type;
  private isResolvingBases = false;
  private readonly found = new FoundNames((name, wanted) => {
    const candidates = this.declarationsNamed(name).map((declaration) => ({ declaration, scope: this }));
    return meaningOfAll(candidates, name, wanted);
  });
  private members: ReadonlyMap<string, readonly Declaration[]> | undefined;
  private wholeHierarchy: ClassMembers[] | undefined;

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
      return copyWith<ContainerType & LinkedType>(container, { derived: this.plainType, [MEMBERS]: this });
    });
  }

  get type(): Type {
    // `struct Tree : vector<Tree>` asks before the bases are known, and that answer must not be kept.
    return this.isResolvingBases ? this.plainType : this.lazyType();
  }

  override get enclosingClass(): ClassMembers {
    return this;
  }

  override get generic(): ClassMembers {
    return classScopeOf(this.declaration, this.declaredIn.generic);
  }

  get hierarchy(): readonly ClassMembers[] {
    return this.wholeHierarchy ?? withinBudget([this], () => this.collectHierarchy());
  }

  private collectHierarchy(): ClassMembers[] {
    const classes = new Set<ClassMembers>([this]);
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

  declarationsNamed(name: string): readonly Declaration[] {
    return (this.members ??= this.view.record.memberTables.of(this.declaration)).get(name) ?? NO_MEMBERS;
  }

  findOwn(name: string, wanted: Wanted): Meaning | undefined {
    if (name === this.name)
      return { kind: "template", declaration: this.declaration, scope: this.declaredIn, self: this };
    return this.declarationsNamed(name).length > 0 ? this.found.find(name, wanted) : undefined;
  }
}

/** A class's members as seen from a definition outside it, perhaps in a file that sees more than the class's own. */
export class OutOfLineScope extends Scope {
  constructor(
    private readonly members: ClassMembers,
    parent: Scope,
  ) {
    super(parent.view, parent, members.path);
  }

  override get enclosingClass(): ClassMembers {
    return this.members;
  }

  find(name: string, wanted: Wanted): Meaning | undefined {
    return this.members.find(name, wanted) ?? this.view.namespace(this.path).findOwn(name, wanted);
  }
}

/** The class as it is written, with any template parameters unknown. */
export function classScopeOf(declaration: ClassDeclaration, scope: Scope): ClassMembers {
  let members = scope.classes.get(declaration);
  if (!members) {
    const outer = declaration.name ? enclosingScopeOf(declaration.name, scope) : scope;
    members = new ClassScope(declaration, scope, genericScope(declaration.templateParameters, outer ?? scope));
    scope.classes.set(declaration, members);
  }
  return members;
}

function enclosingScopeOf(name: QualifiedName, foundIn: Scope): Scope | undefined {
  // Within its namespace, the qualifier of `class Invite::Invite` would name the class itself.
  const hidesQualifier = name.parts.length > 1 && name.parts[0]?.name === lastName(name);
  const scope = (hidesQualifier && foundIn.parent) || foundIn;
  return withinBudget(undefined, () => scope.resolver.qualifierScope(name, scope));
}
