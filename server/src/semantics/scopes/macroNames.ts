/** Macros are expanded only in bodies. In a declaration, one that stands for a type or a number is read as its alias. */
import type { Meaning, Scope } from "../scope";
import { UNKNOWN_TYPE } from "../types/types";
import { meaningOf } from "./meanings";

export function meaningOfMacro(name: string, { view, path }: Scope): Meaning | undefined {
  const macro = view.macros(name);
  if (!macro || macro.parameters) return undefined;
  const scope = view.namespace(path);
  const key = `#${name}`;
  if (!scope.meanings.has(key)) {
    // A macro may lead back to itself.
    scope.meanings.set(key, UNKNOWN_TYPE);
    const [declaration] = view.record.file.declarationsIn(asDeclaration(name, macro.replacement.trim()));
    scope.meanings.set(key, (declaration && meaningOf({ declaration, scope }, name)) ?? UNKNOWN_TYPE);
  }
  return scope.meanings.get(key);
}

function asDeclaration(name: string, replacement: string): string {
  if (/^[(\d-]/.test(replacement)) return `const long ${name} = ${replacement};`;
  // A qualified name may be a template that is still to get its arguments.
  return /^\w*(::\w+)+$/.test(replacement) ? `using ${replacement};` : `using ${name} = ${replacement};`;
}
