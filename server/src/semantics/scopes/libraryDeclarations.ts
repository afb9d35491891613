/** Gives the tables' plain classes and functions the declarations that a header would, so that they resolve as a user's do. */
import type { ClassDeclaration, Declaration, FunctionDeclaration, QualifiedName, TypeSyntax } from "../../syntax/tree";
import { classScopeOf } from "./classScope";
import type { Meaning, Scope } from "../scope";
import { byValue } from "../types/types";

const NOWHERE = { start: 0, end: 0 };

/** The same in every project, and bounded by the tables. */
const written = new Map<string, ClassDeclaration | FunctionDeclaration>();

export function isFromTables({ end }: Declaration): boolean {
  return end === NOWHERE.end;
}

export function declaredByTables(qualified: string, { library, view }: Scope): Meaning | undefined {
  const known = library.declaration(qualified);
  if (!known) return undefined;
  let declaration = written.get(qualified);
  if (!declaration) {
    const name = qualified.slice(qualified.lastIndexOf(":") + 1);
    declaration = known.kind === "class" ? classNamed(name, known.methods) : functionNamed(name, known.returns, false);
    written.set(qualified, declaration);
  }
  const scope = view.namespace("");
  return declaration.kind === "class"
    ? { kind: "type", ...byValue(classScopeOf(declaration, scope).type) }
    : { kind: "functions", overloads: [{ declaration, scope }] };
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

function nameOf(qualified: string, templateArguments?: TypeSyntax[]): QualifiedName {
  const names = qualified.split("::");
  const parts = names.map((name, index) => (index === names.length - 1 ? { name, templateArguments } : { name }));
  return { ...NOWHERE, parts, global: false };
}
