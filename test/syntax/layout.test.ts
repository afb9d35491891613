/** Comments and spacing between tokens leave the tree as it is. */
import { expect, test } from "vitest";
import { MAX_KEPT_TABLE_TOKENS } from "../../server/src/syntax/limits";
import { tokenize } from "../../server/src/syntax/scan/lexer";
import { cases } from "../support/cases";
import { bodies, declarations, expression, statements } from "./support";

/** A string that `#` makes from a macro's argument does show that argument's spacing. */
const treeOf = (text: string) =>
  [declarations(text), ...bodies(text)].map((tree) => tree.replace(/"[^"]*"/g, (string) => string.replaceAll(" ", "")));

/** Puts `gap` between any two tokens. Directives keep their own lines. */
function respaced(text: string, gap: string) {
  const spell = ({ kind, start, end }: { kind: string; start: number; end: number }) =>
    kind === "directive" ? `\n${text.slice(start, end)}\n` : text.slice(start, end);
  return tokenize(text).map(spell).join(gap);
}

test.each([
  ["one space", " "],
  ["a comment", " /* [;({ */ "],
])("the cases, on one line, with %s between tokens", (_, gap) => {
  for (const { name, files, sources } of cases)
    for (const text of sources.map((path) => files[path]!))
      expect(treeOf(respaced(text, gap)), name).toEqual(treeOf(text));
});

test("spacing does not tell a cast from an operator", () => {
  expect(["(Kind)*it", "(Kind) * it"].map(expression)).toEqual(["cast<Kind>((*it))", "cast<Kind>((*it))"]);
  expect(["(n)*it", "(n) * it"].map(expression)).toEqual(["(n * it)", "(n * it)"]);
  expect(statements("LAST(Size);", "#define LAST(n) f((n)-1)")).toBe("f((Size - 1));");
});

test("a comment does not make a list a table, nor a table a list", () => {
  const comment = `/* ${"(x) ".repeat(MAX_KEPT_TABLE_TOKENS)} */`;
  expect(declarations(`int a[] = {1, ${comment} 2};`)).toBe(declarations("int a[] = {1, 2};"));
  const rows = "1, ".repeat(MAX_KEPT_TABLE_TOKENS);
  expect(tokenize(`a = {${rows} ${comment}}`).map(({ text }) => text)).toEqual(["a", "=", "{", "...", "}"]);
});

test("long names cost a macro no more than short ones", () => {
  const name = "n".repeat(1_000);
  expect(statements(`GET(${name});`.repeat(200), "#define GET(n) n##_list")).toContain(`${name}_list;`);
});
