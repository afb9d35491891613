import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ruleDocuments } from "../../server/src/explain/ruleDocuments";
import { projectOf } from "../workspace/workspaces";
import { EXAMPLES } from "./examples";

async function rulesIn(source: string, config: object) {
  const { report } = projectOf({ "a.cpp": source, ".iterlint.json": JSON.stringify(config) });
  return (await report()).findings.map(({ rule }) => rule);
}

test.each(EXAMPLES)("$rule: $title", async ({ rule, wrong, right }) => {
  const strict = { profile: "strict" };
  expect(await rulesIn(wrong, rule === "prefer-prefix-increment" ? strict : {})).toContain(rule);
  expect(await rulesIn(right, strict)).toEqual([]);
});

test("docs/rules is what `npm run docs:rules` writes", () => {
  const folder = join(__dirname, "..", "..", "docs", "rules");
  const written = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  expect(Object.fromEntries(written)).toEqual(Object.fromEntries(ruleDocuments()));
});
