import { RULE_BY_ID, type RuleId } from "../rules/index";
import { markdownCode, markdownOf, parseProse } from "./text/prose";
import type { RulePage } from "./story";

export function rulePage(id: RuleId): RulePage {
  const { family, defaultSeverity, summary, page } = RULE_BY_ID[id];
  const { why, instead, examples, trap } = page;
  return {
    id,
    family,
    defaultSeverity,
    summary,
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
