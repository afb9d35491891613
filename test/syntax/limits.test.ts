import { expect, test, vi } from "vitest";
import { Parser } from "web-tree-sitter";
import { walk } from "../../server/src/syntax/walk";
import { print } from "./print";
import { bodiesOf, parse } from "./support";

const nest = (open: string, inner: string, close: string, depth = 20_000) =>
  open.repeat(depth) + inner + close.repeat(depth);
const inBody = (code: string) => `void f() {\n${code}\n}`;
const numbered = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** The kinds of notice, once the function after the code is known to be whole. */
function noticesAfter(text: string) {
  const file = parse(`${text}\nvoid last() { ok(); }`);
  const all = bodiesOf(file);
  for (const { block } of all) walk(block, () => {});
  expect(print(all.at(-1)?.block)).toBe("{ ok(); }");
  return [...new Set(file.notices.map(({ kind }) => kind))];
}

test.each([
  ["blocks", inBody(nest("{", "", "}", 50_000))],
  ["ifs", inBody(nest("if (a) ", "f();", ""))],
  ["a sum", inBody(`x = ${"a + ".repeat(50_000)}a;`)],
  ["a short but deep sum", inBody(`x = ${"a + ".repeat(500)}a;`)],
  ["parentheses", inBody(`${nest("(", "a", ")")};`)],
  ["calls", inBody(`${nest("f(", "a", ")", 3_000)};`)],
  ["lambdas", inBody(nest("f([&] { ", "", "});", 2_000))],
  ["new", inBody(`${nest("new T(", "", ")", 2_000)};`)],
  ["throw", inBody(`${nest("throw ", "a", "", 2_000)};`)],
  ["else if", inBody(`${"if (a) f(); else ".repeat(10_000)}g();`)],
  ["namespaces", nest("namespace a {", "", "}")],
  ["classes", nest("struct A {", "", "};")],
  ["decltype", `${nest("decltype(", "a", ")", 2_000)} x;`],
  ["macros that double", `${numbered(40, (i) => `#define M${i} M${i + 1} + M${i + 1}`)}\n${inBody("M0;")}`],
  ["names that double", `#define CAT(x) x##x\n#define F(x) CAT(x)\n${inBody(`${nest("F(", "a", ")", 25)};`)}`],
  ["macros in arguments", `#define F(x) x\n${inBody(`${nest("F(", "a", ")", 5_000)};`)}`],
])("past a limit: %s", (_, text) => expect(noticesAfter(text)).toEqual(["limit"]), 60_000);

test.each([
  ["300 blocks", inBody(nest("if (a) {", "f();", "}", 300))],
  ["a chain of 2,000", inBody(`${"if (a) { v.erase(it); } else ".repeat(2_000)}g();`)],
  ["a table", inBody(`int t[] = {${"1, -2, ".repeat(50_000)}};`)],
  ["a table of calls at file level", `T t[] = {${"f(1), ".repeat(20_000)}};`],
  ["2,000 cases", inBody(`switch (a) {${numbered(2_000, (i) => `case ${i}:`)} f(); }`)],
  ["deep #if", inBody(nest("#if A\n", "f();\n", "#endif\n", 300))],
])("within the limits: %s", (_, text) => expect(noticesAfter(text)).toEqual([]), 60_000);

test.each([
  ["angle brackets", inBody(`${"a < ".repeat(20_000)};`)],
  ["template arguments", `${nest("A<", "int", ">", 300)} x; ${nest("A<", "+", ">", 300)} y;`],
  ["pointers", `int ${"*".repeat(50_000)}p;`],
  ["declarators", `int ${nest("(*", "p", ")[1]", 5_000)};`],
  ["templates and macros", `${"template <> API ".repeat(10_000)}int x;`],
  ["open parentheses", inBody("f(\n".repeat(20_000))],
  ["broken calls", inBody(`${nest("f(+, [] { ", "", "; })", 60)};`)],
  ["blocks in arguments", inBody(`${nest("F({ ", "", "; })", 60)};`)],
  ["stray clauses", inBody("else ".repeat(20_000))],
  ["#if", inBody(nest("#if A\n", "f();\n", "#endif\n"))],
  ["words", `${"word\n".repeat(30_000)};`],
  ["lines with no semicolon", inBody("x = a +\n".repeat(20_000))],
])("no failure on a flood of %s", (_, text) => expect(noticesAfter(text)).not.toContain("internal-error"), 60_000);

test("a grammar that aborts costs one function, and is replaced", () => {
  const spy = vi.spyOn(Parser.prototype, "parse").mockImplementationOnce(() => {
    throw new WebAssembly.RuntimeError("Aborted()");
  });
  const file = parse("void f() { a <=> b % c; } void g() { a % b <=> c; }");
  expect(bodiesOf(file).map(({ block }) => print(block))).toEqual(["{ broken }", "{ ((a % b) <=> c); }"]);
  expect(file.notices).toMatchObject([{ kind: "internal-error", message: expect.stringContaining("Aborted") }]);
  expect(spy.mock.contexts[1]).not.toBe(spy.mock.contexts[0]);
  spy.mockRestore();
});
