import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/fixes/applyEdits";
import { directivesOf } from "../../server/src/workspace/suppression/directives";
import { DirectiveTable } from "../../server/src/workspace/suppression/directiveTable";
import { removeEntry } from "../../server/src/workspace/suppression/edits";
import { parser } from "../support/parser";
import { RUNS } from "./runs";
import { projectOf, STALE } from "./workspaces";

const RULE = "iterlint-stale-reference";

/** `STALE`, with text added at the end of some lines. */
const commented = (comments: Record<number, string>) =>
  STALE.split("\n")
    .map((line, index) => line + (comments[index + 1] ?? ""))
    .join("\n");

async function problemsOf(text: string, path = "a.cpp", others = {}) {
  const { folder, workspace } = projectOf({ [path]: text, ...others });
  return (await workspace.check(folder.at(path))).problems;
}

const rulesOf = async (...file: Parameters<typeof problemsOf>) => (await problemsOf(...file)).map(({ rule }) => rule);

describe("a comment", () => {
  test.each([
    { 5: " // NOLINT" },
    { 5: ` /* NOLINT(${RULE}) */` },
    { 5: ` // why not NOLINT( bugprone-x ,${RULE} ): a reason` },
    { 5: " // NOLINT(*)" },
    { 5: " // NOLINT(iterlint-*-ref*)" },
    { 5: " // NOLINT (bugprone-x)" },
    { 4: ` // NOLINT(${RULE})` },
    { 4: `\n// NOLINTNEXTLINE(${RULE})` },
    { 3: "\r// NOLINTNEXTLINE" },
    { 1: `\n// NOLINTBEGIN(${RULE})`, 6: `\n// NOLINTEND(${RULE})` },
    { 1: "\n// NOLINTBEGIN\n// NOLINTBEGIN\n// NOLINTEND", 6: "\n// NOLINTEND" },
  ])("suppresses: %j", async (comments) => {
    expect(await projectOf({ "a.cpp": commented(comments) }).report()).toMatchObject({ findings: [], suppressed: 1 });
  });

  test.each([
    { 5: " // NOLINT(bugprone-*)" },
    { 5: " // NOLINT()" },
    { 5: " // NOLINTS, XNOLINT, nolint" },
    { 5: ' "// NOLINT";' },
    { 5: " // NOLINTNEXTLINE" },
    { 3: " // NOLINT" },
    { 1: "\n// NOLINTBEGIN" },
    { 1: "\n// NOLINTBEGIN", 6: "\n// NOLINTEND(bugprone-x)" },
  ])("does not suppress: %j", async (comments) => {
    expect(await rulesOf(commented(comments))).toEqual(["stale-reference"]);
  });

  test("at a cause in a header covers the caller, and is not called unused there", async () => {
    const caller = `#include "a.h"\nint f(std::vector<int>& v) { int& first = v.at(0); add(v); return first; }`;
    const header = (comment) =>
      `#include <vector>\ninline void add(std::vector<int>& v) {\n  v.push_back(1); ${comment}\n}`;
    expect(await rulesOf(caller, "b.cpp", { "a.h": header("") })).toEqual(["stale-reference"]);
    expect(await rulesOf(caller, "b.cpp", { "a.h": header(`// NOLINT(${RULE})`) })).toEqual([]);
    expect(await rulesOf(header(`// NOLINT(${RULE})`), "a.h")).toEqual([]);
    expect(await rulesOf(header(`// NOLINT(${RULE})`), "alone.cpp")).toEqual(["unused-suppression"]);
    const local = `inline int f() {\n  std::vector<int> v;\n  v.push_back(1); // NOLINT(${RULE})\n  return v[0];\n}`;
    expect(await rulesOf(local, "a.h")).toEqual(["unused-suppression"]);
  });
});

describe("the quick fix", () => {
  test.each([
    [STALE, `  // NOLINTNEXTLINE(${RULE})\n  return first;`],
    [STALE.replaceAll("\n", "\r\n").replaceAll("  ", "\t"), `\r\n\t// NOLINTNEXTLINE(${RULE})\r\n\treturn first;`],
    [commented({ 5: " // NOLINT(cert-x)" }), `// NOLINT(cert-x, ${RULE})`],
    [commented({ 4: "\n  // NOLINTNEXTLINE(cert-x)" }), `// NOLINTNEXTLINE(cert-x, ${RULE})`],
    [commented({ 4: " \\" }), `return /* NOLINT(${RULE}) */ first;`],
    [commented({ 4: " /* a" }).replace("return", "b */ return"), `return /* NOLINT(${RULE}) */ first;`],
  ])("fits into %j", async (text, expected) => {
    const [problem] = await problemsOf(text);
    const after = applyEdits(text, problem.suppression().edits);
    expect(after).toContain(expected);
    expect(await rulesOf(after)).toEqual([]);
  });
});

describe("unused-suppression", () => {
  const inBody = (code: string) => `void f(int x) {\n${code}\n}\n`;

  test.each([
    [`  x++;  // NOLINT(${RULE})`, "  x++;"],
    [`  x++; // NOLINT(${RULE}): it is old`, "  x++; // it is old"],
    [`  x++; // NOLINT(cert-x, ${RULE})`, "  x++; // NOLINT(cert-x)"],
    [`  // NOLINTNEXTLINE(${RULE})\r\n  x++;`, "  x++;"],
    [`  // NOLINTBEGIN(iterlint-*)\n  x++;\n  // NOLINTEND(iterlint-*)`, "  x++;"],
    [`  int/* NOLINT(${RULE}) */y;`, "  int y;"],
  ])("removes the entry from %j", async (before, after) => {
    const problems = await problemsOf(inBody(before));
    expect(problems).toMatchObject([{ rule: "unused-suppression", severity: "hint" }]);
    expect(applyEdits(inBody(before), problems[0].fixes()[0].edits)).toBe(inBody(after));
  });

  test.each([
    ["// NOLINT(iterlint-stale-refrence)", `names no rule; the nearest is \`${RULE}\``],
    [`// NOLINTBEGIN(${RULE})`, "no `NOLINTEND` after it has the same list"],
    [`// NOLINTEND(${RULE})`, "no `NOLINTBEGIN` before it has the same list"],
  ])("explains %j", async (code, message) => {
    expect(await problemsOf(inBody(code))).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  test.each([
    "x++; // NOLINT",
    "x++; // NOLINT(*)",
    "x++; // NOLINT(bugprone-*)",
    `x++; // NOLINT(${RULE}, iterlint-unused-suppression)`,
    `x++; // NOLINT(${RULE})\n  v.erase( = = ) 3;`,
  ])("leaves %j alone", async (code) => expect(await rulesOf(inBody(code))).toEqual([]));

  test("leaves a comment for a rule that is off", async () => {
    const config = { ".iterlint.json": '{"rules": {"stale-reference": "off"}}' };
    expect(await rulesOf(commented({ 5: ` // NOLINT(${RULE})` }), "a.cpp", config)).toEqual([]);
  });
});

test("in any soup of tokens, removing an entry changes comments and spaces alone", () => {
  const keywords = ["NOLINT", "NOLINTNEXTLINE", "NOLINTBEGIN", "NOLINTEND"];
  const tokens = [
    "//",
    "/*",
    "*/",
    "\n",
    "\r\n",
    " ",
    "(",
    ")",
    ",",
    ":",
    "x",
    "*",
    "/",
    "\\",
    "iterlint-*",
    ...keywords,
  ];
  const whole = keywords.flatMap((word) => [`// ${word}(a)`, `/* ${word}(a, b) */`, ` ${word}(a)`]);
  const codeOf = (text: string) => {
    const { comments } = parser.parse("a.cpp", text);
    return applyEdits(
      text,
      comments.map(({ start, end }) => ({ start, end, text: " " })),
    )
      .split(/[\s\\]*/)
      .join("");
  };
  let removals = 0;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens, ...whole), { maxLength: 14 }), (parts) => {
      const file = parser.parse("a.cpp", parts.join(""));
      for (const directive of directivesOf(file).filter(({ lines }) => lines)) {
        for (const entry of directive.entries ?? []) {
          expect(codeOf(applyEdits(file.text, removeEntry(new DirectiveTable(file), directive, entry).edits))).toBe(
            codeOf(file.text),
          );
          removals++;
        }
      }
    }),
    RUNS(1000),
  );
  expect(removals).toBeGreaterThan(100);
});
