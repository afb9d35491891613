/** Gives the tables' plain classes and functions the declarations that a header would, so that they resolve as a user's do. */
import type { Library } from "../../library/model";
import type { ClassDeclaration, Declaration, FunctionDeclaration, QualifiedName, TypeSyntax } from "../../syntax/tree";

const NOWHERE = { start: 0, end: 0 };

export function isFromTables({ end }: Declaration): boolean {
  return end === NOWHERE.end;
}

/** One node for each class and function of a library, since classes are compared by their declaration. */
export class TableDeclarations {
  private readonly written = new Map<string, ClassDeclaration | FunctionDeclaration>();

  constructor(private readonly library: Library) {}

  get(qualified: string): ClassDeclaration | FunctionDeclaration | undefined {
    const known = this.library.declaration(qualified);
    if (!known) return undefined;
    let declaration = this.written.get(qualified);
    if (!declaration) {
      const name = qualified.slice(qualified.lastIndexOf(":") + 1);
      declaration =
        known.kind === "class" ? classNamed(name, known.methods) : functionNamed(name, known.returns, false);
      this.written.set(qualified, declaration);
    }
    return declaration;
  }
}

function classNamed(name: string, methods: readonly (readonly [string, string])[]): ClassDeclaration {
  return {
    ...NOWHERE,
    kind: "class",
    name: nameOf(name),
    templateParameters: [],
    // It has more members than the tables list.
    bases: [{ ...NOWHERE, kind: "opaqueType" }],
    members: methods.map(([method, returns]) => functionNamed(method, returns, true)),
  };
}

function functionNamed(name: string, returns: string, isConst: boolean): FunctionDeclaration {
  return {
    ...NOWHERE,
    kind: "function",
    name: nameOf(name),
    macroArguments: undefined,
    templateParameters: /\bT\b/.test(returns) ? [{ name: "T", default: undefined }] : [],
    returnType: typeNamed(returns),
    parameters: [],
    isVariadic: true,
    isConst,
    isStatic: false,
    isVirtual: false,
    isNoReturn: false,
    body: undefined,
  };
}

function typeNamed(spelling: string): TypeSyntax {
  if (spelling.endsWith("*")) return { ...NOWHERE, kind: "pointerType", target: typeNamed(spelling.slice(0, -1)) };
  const [qualified = spelling, argument] = spelling.split(/[<>]/);
  return { ...NOWHERE, kind: "namedType", name: nameOf(qualified, argument ? [typeNamed(argument)] : undefined) };
}

export function nameOf(qualified: string, templateArguments?: TypeSyntax[]): QualifiedName {
  const names = qualified.split("::");
  const parts = names.map((name, index) => (index === names.length - 1 ? { name, templateArguments } : { name }));
  return { ...NOWHERE, parts, global: false };
}
