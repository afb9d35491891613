import { expect, test } from "vitest";
import {
  code,
  listed,
  markdownCode,
  markdownOf,
  parseProse,
  plainText,
  prose,
} from "../../server/src/explain/text/prose";
import { linesOf } from "../../server/src/explain/text/source";

test("words and code stay apart", () => {
  expect(prose`a ${code("b")} ${1}${"`c`"}`).toEqual(["a ", { code: "b" }, " 1`c`"]);
  expect(parseProse("use `at()` here")).toEqual(["use ", { code: "at()" }, " here"]);
  expect(plainText(listed([code("a"), code("b"), code("c")]))).toBe("`a`, `b` and `c`");
});

test("long code is put on one line, and cut between characters", () => {
  expect(code("f(a,\n    b)")).toEqual([{ code: "f(a, b)" }]);
  expect(code("😀".repeat(100))).toEqual([{ code: `${"😀".repeat(79)}…` }]);
});

test("nothing acts as Markdown", () => {
  expect(markdownOf(["[a](command:b) <img> *c* $(d)"])).toBe("\\[a\\](command:b) \\<img\\> \\*c\\* \\$(d)");
  expect(markdownOf([{ code: '"`` [a](b)\n\n# c"' }])).toBe('``` "`` [a](b) # c" ```');
  expect(markdownCode("```\n# a")).toBe("````cpp\n```\n# a\n````");
});

test("a listing loses only its common indentation", () => {
  const text = "{\r\n\tfor (;;) {\r\n#if A\r\n\t\tf();\r\n#endif\r\n\t}\r\n}";
  const lines = linesOf(text, { start: text.indexOf("for"), end: text.indexOf("}") + 1 });
  expect(lines.map(({ line, text }) => `${line} ${text}`)).toEqual([
    "2 for (;;) {",
    "3 #if A",
    "4     f();",
    "5 #endif",
    "6 }",
  ]);
  expect(lines[2]!.start).toBe(text.indexOf("f()"));
});
