import { FAMILY_OF_RULE, type RuleId } from "../rules/finding";
import { RULES } from "../rules/index";
import { PAGES } from "../rules/pages";
import { markdownCode, markdownOf, parseProse } from "./prose";
import type { RulePage } from "./story";

export function rulePage(id: RuleId): RulePage {
  const rule = RULES.find((candidate) => candidate.id === id);
  if (!rule) throw new Error(`There is no rule "${id}"`);
  const { why, instead, examples, trap } = PAGES[id];
  return {
    id,
    family: FAMILY_OF_RULE[id],
    defaultSeverity: rule.defaultSeverity,
    summary: rule.summary,
    why: why.map(parseProse),
    instead: instead.map(parseProse),
    examples: examples.map(({ title, wrong, right }) => ({
      title: parseProse(title),
      wrong: wrong.trim(),
      right: right.trim(),
    })),
    trap: parseProse(trap),
  };
}

export function rulePageMarkdown(page: RulePage): string {
  const [before, after] = page.family === "style" ? ["Reported:", "Better:"] : ["Wrong:", "Right:"];
  const blocks = [
    `# ${page.id}`,
    markdownOf(parseProse(page.summary.replace(/\.?$/, "."))),
    `Family: ${page.family}. Default severity: ${page.defaultSeverity}.`,
    "## Why",
    ...page.why.map(markdownOf),
    "## What to write instead",
    ...page.instead.map(markdownOf),
    "## Examples",
    ...page.examples.flatMap(({ title, wrong, right }) => [
      `### ${markdownOf(title)}`,
      before,
      markdownCode(wrong),
      after,
      markdownCode(right),
    ]),
    "## Seeing it fail",
    markdownOf(page.trap),
  ];
  return `${blocks.join("\n\n")}\n`;
}
