/** After a change to the schema, `npx vitest run test/workspace/schema --update` writes both files again. */
import Ajv from "ajv";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { parseConfig } from "../../server/src/workspace/config/configParser";
import { configJsonSchema } from "../../server/src/workspace/config/configSchema";

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const [SCHEMA, PAGE] = ["schemas/iterlint.schema.json", "docs/configuration.md"].map(inRepository);
const GENERATED = /(?<=<!-- Generated from configSchema.ts -->\n)[^]*(?=<!-- End of the generated part -->)/;

const schema = configJsonSchema();
const settings = Object.entries<Record<string, never>>(schema.properties).filter(([name]) => name !== "$schema");

async function formatted(text: string, filepath: string) {
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

function sectionOf([name, { description, examples, enum: values }]) {
  const choices = values ? ` One of ${values.map((value) => `\`${value}\``).join(", ")}.` : "";
  return `### \`${name}\`\n\n${description}${choices}\n\n\`\`\`json\n${JSON.stringify({ [name]: examples[0] })}\n\`\`\`\n`;
}

test("the JSON schema is current", async () => {
  await expect(await formatted(JSON.stringify(schema), SCHEMA)).toMatchFileSnapshot(SCHEMA);
});

test("the reference is current", async () => {
  const page = readFileSync(PAGE, "utf8");
  expect(page).toMatch(GENERATED);
  const text = page.replace(GENERATED, () => `\n${settings.map(sectionOf).join("\n")}\n`);
  await expect(await formatted(text, PAGE)).toMatchFileSnapshot(PAGE);
});

test("every example in the manual passes both iterlint and an editor's validator", () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const examples = [...readFileSync(PAGE, "utf8").matchAll(/```jsonc?\n([^]*?)```/g)];
  expect(examples.length).toBeGreaterThan(settings.length);
  for (const [, text] of examples) expect(validate(parseConfig(text, PAGE)), text).toBe(true);
  expect(validate({ rules: { "invalid-itrator": "off" } })).toBe(false);
  expect(validate({ containers: { Vec: "std::vectr" } })).toBe(false);
});

test("the editor has a setting for each of the file's", () => {
  const { properties } = JSON.parse(readFileSync(inRepository("package.json"), "utf8")).contributes.configuration;
  expect(Object.keys(properties)).toEqual(expect.arrayContaining(settings.map(([name]) => `iterlint.${name}`)));
});
