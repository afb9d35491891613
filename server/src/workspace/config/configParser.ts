/** Settings from text or from a value, with messages that name the place and the likely slip. */
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import type * as z from "zod/mini";
import { configJsonSchema, configSchema } from "./configSchema";
import { InputError } from "../errors";
import { didYouMean } from "./nearestName";
import type { Settings } from "./settings";

type JsonPath = (string | number)[];

interface Fault {
  path: JsonPath;
  /** The fault is in the name at the path's end, and not in its value. */
  inName: boolean;
  message: string;
}

export function checkSettings(value: unknown, source: string): Settings {
  const [fault] = faultsOf(value);
  if (fault) throw new InputError(`${source}: ${fault.message}`);
  return value as Settings;
}

/** Throws an `InputError` at the first fault in the text. */
export function parseConfig(text: string, file: string): Settings {
  const errorAt = (offset: number, message: string): InputError => {
    const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
    const place = { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    return new InputError(`${file}:${place.line}:${place.column}: ${message}`, place);
  };
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  let value: unknown;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    value = tree && getNodeValue(tree);
  } catch {
    throw errorAt(0, "This is nested too deeply to be a config.");
  }
  if (errors[0]) {
    const words = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    throw errorAt(errors[0].offset, `This is not valid JSON: ${words.toLowerCase()}.`);
  }
  if (tree === undefined) return {};
  const [first] = faultsOf(value)
    .map((fault) => ({ offset: offsetOf(tree, fault), message: fault.message }))
    .sort((a, b) => a.offset - b.offset);
  if (first) throw errorAt(first.offset, first.message);
  return value as Settings;
}

function offsetOf(tree: Node, { path, inName }: Fault): number {
  const node = findNodeAtLocation(tree, path);
  if (node) return ((inName && node.parent) || node).offset;
  return findNodeAtLocation(tree, path.slice(0, -1))?.offset ?? 0;
}

function faultsOf(value: unknown): Fault[] {
  return configSchema.safeParse(value, { reportInput: true }).error?.issues.flatMap(faultsOfIssue) ?? [];
}

const WORDS_FOR_TYPE: Readonly<Record<string, string>> = { array: "a list", string: "a string" };

function faultsOfIssue(issue: z.core.$ZodIssue): Fault[] {
  const path = issue.path as JsonPath;
  const subject = path.length === 0 ? "The settings" : `"${path.map(stepOf).join("").slice(1)}"`;
  const inValue = (message: string): Fault[] => [{ path, inName: false, message }];
  switch (issue.code) {
    case "unrecognized_keys":
      return issue.keys.map((key) => {
        const kind = path.at(-1) === "rules" ? "rule or family" : "setting";
        const advice = didYouMean(key.replace(/^iterlint[-.]/, ""), namesAt(path));
        return { path: [...path, key], inName: true, message: `There is no ${kind} ${JSON.stringify(key)}.${advice}` };
      });
    case "invalid_value": {
      const values = issue.values.map(String);
      const advice = typeof issue.input === "string" ? didYouMean(issue.input, values) : "";
      return inValue(`${subject} must be one of ${values.map((each) => `"${each}"`).join(", ")}.${advice}`);
    }
    case "invalid_type":
      if (issue.input === undefined) return inValue(`${subject} is missing.`);
      return inValue(`${subject} must be ${WORDS_FOR_TYPE[issue.expected] ?? "an object"}.`);
    case "invalid_key":
      return [{ path, inName: true, message: `${subject}: ${issue.issues[0]?.message}` }];
    default:
      return inValue(`${subject}: ${issue.message}`);
  }
}

function stepOf(step: string | number): string {
  return typeof step === "number" ? `[${step}]` : `.${step}`;
}

function namesAt(path: JsonPath): string[] {
  type Schema = z.core.JSONSchema.BaseSchema | undefined;
  let schema: Schema = configJsonSchema();
  for (const step of path) schema = (typeof step === "number" ? schema?.items : schema?.properties?.[step]) as Schema;
  return Object.keys(schema?.properties ?? {});
}
