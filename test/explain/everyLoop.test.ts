/** Explains every loop and finding of test/cases, or of the project that `EXPLAIN_FOLDER` names. */
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Workspace } from "../../server/src/workspace/workspace";
import { parser } from "../support/parser";
import { flawsOfHovers, flawsOfStory, loopsOf, storyAt } from "./invariants";

const { EXPLAIN_FOLDER } = process.env;
const folder = resolve(EXPLAIN_FOLDER ?? join(__dirname, "..", "cases"));
const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
  /\.(cc|cpp|h|hpp)$/.test(name),
);
const workspace = new Workspace({
  fileSystem: nodeFileSystem,
  loadParser: async () => parser,
  folders: [{ path: folder }],
});
const counts = { loops: 0, safe: 0, bug: 0, doubtful: 0, unknown: 0, pictures: 0 };

test.each(names)("%s", async (name) => {
  const { analysis, findings, options, skipped } = await workspace.check(join(folder, name));
  if (!analysis) return expect(skipped).toBeDefined();
  const file = { analysis, findings, options };
  const flaws = loopsOf(file).flatMap((loop) => {
    const story = storyAt(file, loop);
    counts.loops++;
    if (story) counts[story.verdict.kind]++;
    if (story?.picture) counts.pictures++;
    const { line } = analysis.unit.file.positionAt(loop.start);
    return flawsOfStory(file, loop, story).map((flaw) => `the loop on line ${line} ${flaw}`);
  });
  expect([...flaws, ...flawsOfHovers(file)]).toEqual([]);
});

test("those files had loops to draw", () => {
  if (EXPLAIN_FOLDER) console.log(counts);
  expect(counts.pictures).toBeGreaterThan(0);
});
