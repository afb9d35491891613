import { expect, test } from "vitest";
import { RULE_BY_ID } from "../../server/src/rules/index";
import { projectOf } from "../workspace/workspaces";
import { EXAMPLES } from "./examples";

async function rulesIn(source: string, config: object) {
  const { report } = projectOf({ "a.cpp": source, ".iterlint.json": JSON.stringify(config) });
  return (await report()).findings.map(({ rule }) => rule);
}

test.each(EXAMPLES)("$rule: $title", async ({ rule, wrong, right }) => {
  const strict = { profile: "strict" };
  expect(await rulesIn(wrong, RULE_BY_ID[rule].defaultSeverity === "off" ? strict : {})).toContain(rule);
  expect(await rulesIn(right, strict)).toEqual([]);
});
