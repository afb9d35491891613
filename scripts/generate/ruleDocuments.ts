import { RULES } from "../../server/src/rules/index";
import { markdownOf, parseProse } from "../../server/src/explain/text/prose";
import { rulePage, rulePageMarkdown } from "../../server/src/explain/rulePage";
import type { RulePage } from "../../server/src/explain/story";

const NOTICE = "<!-- Generated from server/src/rules by `npm run generate`. -->\n\n";

/** The files of docs/rules, by name. */
export function ruleDocuments(): Map<string, string> {
  const pages = RULES.map(({ id }) => rulePage(id));
  return new Map([
    ["README.md", NOTICE + indexOf(pages)],
    ...pages.map((page): [string, string] => [`${page.id}.md`, NOTICE + rulePageMarkdown(page)]),
  ]);
}

function indexOf(pages: RulePage[]): string {
  const rows = pages.map(
    ({ id, family, defaultSeverity, summary }) =>
      `| [${id}](${id}.md) | ${family} | ${defaultSeverity} | ${markdownOf(parseProse(summary))} |`,
  );
  return `# Rules

Each page says why the code is wrong, what to write instead, and how to make it fail at run time.
\`iterlint explain RULE\` prints the same page.

<!-- prettier-ignore -->
| Rule | Family | Default | Reports |
| --- | --- | --- | --- |
${rows.join("\n")}

## Severities

A severity says how sure iterlint is. A rule reports at its default, or lower where it is less sure.

<!-- prettier-ignore -->
| Severity | Meaning | Fails \`iterlint check\` |
| --- | --- | --- |
| error | Wrong whenever the line runs, or does not compile | yes |
| warning | Wrong on a path that the code itself shows | yes |
| information | Rests on an assumption that the code does not show | no |
| hint | Correct, but has a better spelling | no |

The \`strict\` profile raises information to warning. [Configuration](../configuration.md) sets a level for a rule or a
family.
`;
}
