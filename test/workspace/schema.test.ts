import Ajv from "ajv";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { parseConfig } from "../../server/src/workspace/config/configParser";
import { configJsonSchema } from "../../server/src/workspace/config/configSchema";

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const PAGE = inRepository("docs/configuration.md");

const schema = configJsonSchema();
const settings = Object.entries<Record<string, never>>(schema.properties).filter(([name]) => name !== "$schema");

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
