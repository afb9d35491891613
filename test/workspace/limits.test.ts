import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MAX_STEPS } from "../../server/src/flow/engine/budget";
import { MAX_CALL_DEPTH } from "../../server/src/effects/limits";
import * as semantics from "../../server/src/semantics/limits";
import * as syntax from "../../server/src/syntax/limits";
import * as workspace from "../../server/src/workspace/limits";

const PAGE = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8");
const inMiB = (bytes: number) => `${bytes / 2 ** 20} MiB`;

test.each([
  ["Size of a source file", inMiB(workspace.MAX_FILE_BYTES)],
  ["Size of a config", inMiB(workspace.MAX_CONFIG_BYTES)],
  ["Size of a baseline", inMiB(workspace.MAX_DATA_BYTES)],
  ["Files and folders", workspace.MAX_INDEXED_ENTRIES],
  ["Fixes in one function", workspace.MAX_FIX_PASSES],
  ["Nesting of blocks", syntax.MAX_NESTING],
  ["Links in one", syntax.MAX_ELSE_IF_CHAIN],
  ["Tokens in one", syntax.MAX_EXPRESSION_TOKENS],
  ["Macros within", syntax.MAX_MACRO_DEPTH],
  ["Depth of includes", semantics.MAX_INCLUDE_DEPTH],
  ["Nesting of a type", semantics.MAX_TYPE_DEPTH],
  ["Base classes", semantics.MAX_BASE_CLASSES],
  ["Templates instantiated", semantics.MAX_INSTANCES],
  ["Overloads", semantics.MAX_OVERLOADS],
  ["`using namespace`", semantics.MAX_DIRECTIVES],
  ["Steps of analysis", MAX_STEPS],
  ["Depth of calls", MAX_CALL_DEPTH],
])("docs/limits.md states the real limit for: %s", (row, limit) => {
  const line = PAGE.split("\n").find((each) => each.startsWith(`| ${row}`));
  expect(line?.split("|")[2].trim()).toBe(limit.toLocaleString("en"));
});
