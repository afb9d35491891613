import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles, leftovers, ROOT } from "../../scripts/generate/generatedFiles";
import { hoverAt, plainText } from "../../server/src/explain/index";
import { buildFixes } from "../../server/src/fixes/index";
import { RULE_BY_ID, RULE_IDS } from "../../server/src/rules/index";
import { analyse } from "../support/findings";

const generated = await generatedFiles();

test.each([...generated])("%s is what `npm run generate` writes", (path, text) => {
  expect(readFileSync(join(ROOT, path), "utf8")).toBe(text);
});

test("no page outlives its rule", () => {
  expect(leftovers(generated)).toEqual([]);
});

test("the list has each rule once", () => {
  const pages = readdirSync(join(ROOT, "server/src/rules"), { recursive: true }).filter((path) =>
    /\.page\.ts$/.test(path),
  );
  expect(new Set(RULE_IDS).size).toBe(RULE_IDS.length);
  expect(RULE_IDS).toHaveLength(pages.length);
});

test("a finding without evidence has no fix, and its hover quotes the rule's page", () => {
  const analysis = analyse("void f(std::vector<int>& v) { v.insert(v.end() - 1, 0); }");
  const found = analysis.findings.find(({ rule }) => rule === "prefer-prev")!;
  const finding = { ...found, evidence: { kind: "none" as const } };
  const { summary, page } = RULE_BY_ID["prefer-prev"];
  const [section] = hoverAt(analysis, [finding], finding.node.start, {})!.sections;
  expect(buildFixes(finding, {})).toEqual([]);
  expect([section.title, ...section.blocks.map(({ text }) => text)].map(plainText)).toEqual([
    summary,
    page.why[0],
    page.instead[0],
  ]);
});
