/** Everyday expressions are built without the grammar, which must not change a tree. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadParser } from "../../server/src/syntax/parser";
import { cases } from "../support/cases";
import { wasm } from "../support/parser";
import { parse, snapshot } from "./support";

const grammarOnly = await loadParser({ ...wasm, readsEverything: true });

function expectSameTree(text: string) {
  const [built, read] = [parse(text), grammarOnly.parse("test.cpp", text)];
  expect(JSON.parse(snapshot(built)), text).toEqual(JSON.parse(snapshot(read)));
}

const BINARY = "= += <<= || && | ^ & == != < <= > >= << >> + - * / % and , .*".split(" ");
const { expression } = fc.letrec((tie) => {
  const inner = tie("expression") as fc.Arbitrary<string>;
  const written = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(" "));
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("a", "( a ++ )", "( * p -> m -- )", "b::c", "T", "1", '"s"', "this", "f<int>", "size_t"),
      written(inner, fc.constantFrom(...BINARY), inner),
      written(
        fc.constantFrom(
          "*",
          "&",
          "!",
          "-",
          "~",
          "++",
          "not",
          "sizeof",
          "delete",
          "(T)",
          "(size_t)",
          "(int)",
          "(const T*)",
        ),
        inner,
      ),
      written(inner, fc.constantFrom(". m", "-> m", "( )", ". m ( )")),
      written("(", inner, ")"),
      written(inner, "[", inner, "]"),
      written(inner, "(", inner, ",", inner, ")"),
      written("(", inner, "?", inner, ": (", inner, ") )"),
      written(fc.constantFrom("static_cast<T>", "int"), "(", inner, ")"),
      written(fc.constantFrom("", "T", "int"), "{", inner, ",", inner, "}"),
    ),
  };
});

test("in the cases", () => {
  for (const { text } of cases) expectSameTree(text);
});

test("in generated expressions", () => {
  fc.assert(
    fc.property(expression, (code) => expectSameTree(`void f() { return ${code}; }`)),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 1_500), seed: Number(process.env.FUZZ_SEED ?? 1) },
  );
});
