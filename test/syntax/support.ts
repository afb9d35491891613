import type { SourceFile } from "../../server/src/syntax/sourceFile";
import { parser } from "../support/parser";
import { functionsIn, ownMacros, print } from "./print";

export const parse = (text: string) => parser.parse("test.cpp", text);

/** Every body, expanded with the file's own macros. */
export function bodiesOf(file: SourceFile) {
  const macros = ownMacros(file);
  return functionsIn(file.declarations).map((declaration) => file.bodyOf(declaration, macros));
}

export const declarations = (text: string) => parse(text).declarations.map(print).join(" ");

export const bodies = (text: string) => bodiesOf(parse(text)).map(({ block }) => block.statements.map(print).join(" "));

export const statements = (code: string, before = "") => bodies(`${before}\nvoid f() {\n${code}\n}`).at(-1);

export const expression = (code: string) => statements(`return ${code};`)?.replace(/^return |;$/g, "");

/** All that a file holds, offsets included. */
export function snapshot(file: SourceFile) {
  const all = bodiesOf(file);
  const { declarations, includes, comments, notices } = file;
  return JSON.stringify({ declarations, all, includes, comments, notices, macros: [...file.macros] });
}
