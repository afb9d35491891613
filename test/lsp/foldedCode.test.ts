import { expect, test } from "vitest";
import { folded } from "../../server/src/lsp/foldedCode";

test.each([
  ["if (a) {\n  b();\n} else {\n  c();\n}", "if (a) { b(); } else { c(); }"],
  ["for (;;) {\n  if (a)\n    b();\n  else\n    c();\n}", "for (;;) {\n  if (a) b();\n  else c();\n}"],
])("%j is folded", (code, expected) => {
  expect(folded(code)).toBe(expected);
});

test.each([
  "if (a) {\n  b();\n  c();\n}",
  "if (a) {\n  b(); // first;\n}",
  "if (a) // unless (b)\n  c();",
  "// if (a) {\n  b();\n}",
  "#else\n  b();",
  `if (a) {\n  ${"b".repeat(90)}();\n}`,
])("%j stays as it is", (code) => {
  expect(folded(code)).toBe(code);
});
