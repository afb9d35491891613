import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { EXAMPLES } from "../explain/examples";

const HEADERS = ["algorithm", "iterator", "list", "map", "set", "string", "string_view", "vector"];

/** Each example has a namespace of its own, so that one run of the compiler checks many. */
function compile(examples: string[]) {
  const input = [
    ...HEADERS.map((header) => `#include <${header}>`),
    ...examples.map((example, i) => `namespace example${i} {${example}\n}`),
  ].join("\n");
  return spawnSync("g++", ["-std=c++17", "-fsyntax-only", "-w", "-xc++", "-"], { input, encoding: "utf8" });
}

const refused = EXAMPLES.filter(({ rule }) => rule === "unsupported-iterator-operation");

test("the examples on the rule pages compile", () => {
  const wrong = EXAMPLES.filter((example) => !refused.includes(example)).map(({ wrong }) => wrong);
  expect(compile([...wrong, ...EXAMPLES.map(({ right }) => right)])).toMatchObject({ status: 0, stderr: "" });
});

test.each(refused)("the compiler refuses: $title", ({ wrong }) => {
  expect(compile([wrong]).stderr).toContain("error: no match");
});
