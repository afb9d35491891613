/** The one description of the settings. Validation, the JSON schema and the reference page all come from it. */
import * as z from "zod/mini";
import { createLibrary } from "../../library/library";
import { FAMILIES, RULES } from "../../rules";
import { SEVERITIES } from "../../rules/finding";
import { MAX_GLOB_WILDCARDS } from "../limits";
import { didYouMean } from "./nearestName";
import { PROFILES, STANDARDS } from "./settings";
import { hasTooManyWildcards } from "./wildcards";

function setting<T extends z.ZodMiniType>(schema: T, description: string, example?: unknown): z.ZodMiniOptional<T> {
  return z.optional(schema).check(z.meta({ description, ...(example !== undefined && { examples: [example] }) }));
}

const level = z.enum(["off", "on", ...SEVERITIES]);
const path = z.string().check(z.minLength(1, "This may not be empty."));
const glob = path.check(
  z.refine((text) => !hasTooManyWildcards(text), `A glob may have at most ${MAX_GLOB_WILDCARDS} wildcards.`),
);
const cppName = z
  .string()
  .check(z.regex(/^(::)?[^\s:<>()]+(::[^\s:<>()]+)*$/, 'This is not a C++ name such as "base::Name".'));

const rules = z.strictObject(
  Object.fromEntries([
    ["*", setting(level, "Every rule.")],
    ...FAMILIES.flatMap((family) =>
      [family, `family:${family}`].map((name) => [name, setting(level, `Every rule of the ${family} family.`)]),
    ),
    // A rule comes last, and so takes a name that it shares with its family.
    ...RULES.map(({ id, summary }) => [id, setting(level, summary)]),
  ]) as Record<string, z.ZodMiniOptional<typeof level>>,
);

/** Listing the known containers builds every table, so only an error message or the JSON schema does it. */
function containerNames(): string[] {
  return createLibrary().containers.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
}

const knownContainer = z.string().check(
  z.superRefine((name, context) => {
    if (createLibrary().container(name)) return;
    const message = `"${name}" is not a container that iterlint knows.${didYouMean(name, containerNames())}`;
    context.addIssue({ code: "custom", message });
  }),
);

const pathSettings = {
  profile: setting(
    z.enum(PROFILES),
    "`strict` raises `information` to `warning`, and adds the findings that rest on no evidence either way.",
    "strict",
  ),
  rules: setting(
    rules,
    "The level of each rule, of each family, or of all (`*`). A rule wins over its family, and that over `*`.",
    { style: "off", "unchecked-find": "error" },
  ),
  standard: setting(
    z.enum(STANDARDS),
    "The C++ standard that fixes may use. Without it: `compile_commands.json`, else what the file shows, else C++17.",
    "c++20",
  ),
};

export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  ...pathSettings,
  exclude: setting(z.array(glob), "Globs of files that are not checked. They are still read as headers.", [
    "third_party",
    "*.pb.{h,cc}",
  ]),
  overrides: setting(
    z.array(z.strictObject({ files: z.array(glob).check(z.describe("Globs.")), ...pathSettings })),
    "Another `profile`, `rules` or `standard` for the `files` that match. A later entry wins.",
    [{ files: ["tests"], rules: { "unchecked-access": "off" } }],
  ),
  includePaths: setting(z.array(path), "Folders to search for headers, like `-I`.", ["include"]),
  compileCommands: setting(
    path,
    "`compile_commands.json`, or its folder. Without it: the project's root, then `build`.",
    "out/debug",
  ),
  assertionMacros: setting(z.array(cppName), "Macros or functions that stop unless their first argument is true.", [
    "MUST_HOLD",
  ]),
  noReturnFunctions: setting(z.array(cppName), "Functions or macros that never return.", ["base::Die"]),
  containers: setting(
    z.record(cppName, knownContainer),
    "The project's own containers, each with the known one that it behaves like.",
    { "base::SmallVec": "std::vector" },
  ),
});

export function configJsonSchema(): z.core.JSONSchema.BaseSchema {
  const { $schema, ...schema } = z.toJSONSchema(configSchema, {
    target: "draft-7",
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema === knownContainer) jsonSchema.enum = containerNames();
    },
  });
  return { $schema, title: "iterlint configuration", allowComments: true, allowTrailingCommas: true, ...schema };
}
