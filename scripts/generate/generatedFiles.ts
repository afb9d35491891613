/** The checked-in files that are derived from the list of rules and from the config schema. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { configJsonSchema } from "../../server/src/workspace/config/configSchema";
import { ruleDocuments } from "./ruleDocuments";

export const ROOT = join(__dirname, "..", "..");
const RULE_PAGES = "docs/rules";
const REFERENCE = /(?<=<!-- Generated from configSchema.ts -->\n)[^]*(?=<!-- End of the generated part -->)/;

interface Setting {
  description: string;
  examples: unknown[];
  enum?: string[];
  properties?: object;
}

/** The text that each should have, by its path from the root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const schema = configJsonSchema();
  const { properties: settings } = schema as { properties: Record<string, Setting> };
  const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");
  const formatted = async (path: string, text: string): Promise<[string, string]> => {
    const filepath = join(ROOT, path);
    return [path, await format(text, { ...(await resolveConfig(filepath)), filepath })];
  };
  return new Map([
    ...[...ruleDocuments()].map(([name, text]): [string, string] => [`${RULE_PAGES}/${name}`, text]),
    await formatted("schemas/iterlint.schema.json", JSON.stringify(schema)),
    await formatted("docs/configuration.md", withReference(read("docs/configuration.md"), settings)),
    await formatted("package.json", withRuleNames(read("package.json"), Object.keys(settings.rules!.properties!))),
  ]);
}

/** The pages of rules that no longer exist. */
export function leftovers(generated: ReadonlyMap<string, string>): string[] {
  return readdirSync(join(ROOT, RULE_PAGES))
    .map((name) => `${RULE_PAGES}/${name}`)
    .filter((path) => !generated.has(path));
}

function withReference(page: string, settings: Record<string, Setting>): string {
  if (!REFERENCE.test(page)) throw new Error("docs/configuration.md has lost the marks around its generated part");
  const sections = Object.entries(settings)
    .filter(([name]) => name !== "$schema")
    .map(([name, { description, examples, enum: values }]) => {
      const choices = values ? ` One of ${values.map((value) => `\`${value}\``).join(", ")}.` : "";
      return `### \`${name}\`\n\n${description}${choices}\n\n\`\`\`json\n${JSON.stringify({ [name]: examples[0] })}\n\`\`\`\n`;
    });
  return page.replace(REFERENCE, () => `\n${sections.join("\n")}\n`);
}

function withRuleNames(manifestText: string, names: string[]): string {
  const manifest = JSON.parse(manifestText);
  manifest.contributes.configuration.properties["iterlint.rules"].propertyNames.enum = names;
  return JSON.stringify(manifest);
}
