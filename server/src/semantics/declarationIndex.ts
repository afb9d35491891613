import type { ClassDeclaration, Declaration, FunctionDeclaration, QualifiedName } from "../syntax/tree";

/** Where a declaration is written: in which namespace, and inside which classes, outermost first. */
export interface Site {
  namespace: string;
  classes: readonly ClassDeclaration[];
  /** Within an anonymous namespace. */
  isInternal?: boolean;
}

export interface IndexedDeclaration<D extends Declaration = Declaration> {
  declaration: D;
  site: Site;
}

/** What one file declares outside function bodies. Purely syntactic, so it holds whatever the file's includes say. */
export interface DeclarationIndex {
  /** By qualified name. */
  named: Map<string, IndexedDeclaration[]>;
  /** The `using namespace` directives of each namespace. */
  directives: Map<string, QualifiedName[]>;
  /** Every function with a body, in order. */
  bodies: Map<FunctionDeclaration, IndexedDeclaration<FunctionDeclaration>>;
  /** Every class, nested ones too. */
  classes: IndexedDeclaration<ClassDeclaration>[];
  /** Those outside classes, by the last part of their name, and also by the last two. */
  bodiesByName: Map<string, IndexedDeclaration<FunctionDeclaration>[]>;
}

export function qualify(path: string, name: string): string {
  return path === "" ? name : `${path}::${name}`;
}

export function lastName(name: QualifiedName): string {
  return name.parts.at(-1)?.name ?? "";
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The names that a declaration brings into the scope that it stands in. */
export function namesDeclaredBy(declaration: Declaration): string[] {
  switch (declaration.kind) {
    case "variable":
      return declaration.name ? [declaration.name.name] : [];
    case "function": {
      const { name, macroArguments, returnType } = declaration;
      return name.parts.length === 1 && !macroArguments && returnType ? [lastName(name)] : [];
    }
    case "class":
      return declaration.name ? [declaration.name.parts.map((part) => part.name).join("::")] : [];
    case "enum": {
      const enumerators = declaration.isScoped ? [] : declaration.enumerators.map(({ name }) => name);
      return declaration.name === undefined ? enumerators : [declaration.name, ...enumerators];
    }
    case "alias": {
      // `typedef struct Node Node;` says nothing new, and would hide the class.
      const { name, type } = declaration;
      const repeatsItself = type.kind === "namedType" && type.name.parts.length === 1 && lastName(type.name) === name;
      return repeatsItself && !type.name.global ? [] : [name];
    }
    case "namespaceAlias":
      return [declaration.name];
    case "using":
      return [lastName(declaration.name)];
    case "namespace":
    case "usingNamespace":
      return [];
  }
}

export function indexDeclarations(declarations: readonly Declaration[]): DeclarationIndex {
  const index: DeclarationIndex = {
    named: new Map(),
    directives: new Map(),
    bodies: new Map(),
    classes: [],
    bodiesByName: new Map(),
  };
  addAll(index, declarations, { namespace: "", classes: [] });
  return index;
}

function addAll(index: DeclarationIndex, declarations: readonly Declaration[], site: Site): void {
  const inNamespace = site.classes.length === 0;
  for (const declaration of declarations) {
    if (inNamespace) {
      for (const name of namesDeclaredBy(declaration)) {
        append(index.named, qualify(site.namespace, name), { declaration, site });
      }
    }
    if (declaration.kind === "namespace") {
      let namespace = site.namespace;
      for (const name of declaration.path) {
        namespace = qualify(namespace, name);
        if (!index.named.has(namespace)) index.named.set(namespace, [{ declaration, site }]);
      }
      addAll(index, declaration.members, {
        namespace,
        classes: [],
        isInternal: site.isInternal || declaration.isAnonymous,
      });
    } else if (declaration.kind === "class") {
      index.classes.push({ declaration, site });
      addAll(index, declaration.members, { ...site, classes: [...site.classes, declaration] });
    } else if (declaration.kind === "usingNamespace") {
      append(index.directives, site.namespace, declaration.name);
    } else if (declaration.kind === "function" && declaration.body) {
      const indexed = { declaration, site };
      index.bodies.set(declaration, indexed);
      if (!inNamespace) continue;
      const name = lastName(declaration.name);
      const owner = declaration.name.parts.at(-2);
      append(index.bodiesByName, name, indexed);
      if (owner) append(index.bodiesByName, qualify(owner.name, name), indexed);
    }
  }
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

function membersByName(declaration: ClassDeclaration): Map<string, Declaration[]> {
  const table = new Map<string, Declaration[]>();
  for (const member of ownMembers(declaration)) for (const name of namesDeclaredBy(member)) append(table, name, member);
  return table;
}

/** The members of classes by name, shared by every instance of a template. Local classes come and go with edits. */
export class MemberTables {
  private readonly tables = new WeakMap<ClassDeclaration, Map<string, Declaration[]>>();

  of(declaration: ClassDeclaration): ReadonlyMap<string, readonly Declaration[]> {
    let table = this.tables.get(declaration);
    if (!table) this.tables.set(declaration, (table = membersByName(declaration)));
    return table;
  }
}
