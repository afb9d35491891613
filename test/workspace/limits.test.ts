import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as effects from "../../server/src/effects/limits";
import * as flow from "../../server/src/flow/limits";
import * as semantics from "../../server/src/semantics/limits";
import * as syntax from "../../server/src/syntax/limits";
import * as workspace from "../../server/src/workspace/limits";

const ROWS = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8").split("\n");

/** These bound a memo, whose misses are worked out again. */
const MEMOS = ["MAX_CACHED_SHAPES", "MAX_CACHED_SHAPE_LENGTH", "MAX_SHARED_NAMES", "MAX_KEPT_INDEX_VIEWS"];

const LIMITS = Object.entries({ ...syntax, ...semantics, ...effects, ...flow, ...workspace }).filter(
  ([name]) => !MEMOS.includes(name),
);

function asWritten(name: string, limit: number) {
  if (!name.endsWith("_BYTES")) return limit.toLocaleString("en");
  return limit % 2 ** 20 === 0 ? `${limit / 2 ** 20} MiB` : `${limit / 1e6} MB`;
}

test.each(LIMITS)("docs/limits.md states %s", (name, limit) => {
  const cell = ROWS.find((row) => row.includes(`\`${name}\``))?.split("|")[2] ?? "";
  expect(cell.match(/\d[\d,]*\d( Mi?B)?|\d( Mi?B)?/g)).toContain(asWritten(name, limit));
});
