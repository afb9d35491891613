import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { flawsOfHovers, flawsOfStory, loopsOf, storyAt } from "./invariants";
import { checked } from "./support";

const CASES = join(__dirname, "..", "cases");
const folders = readdirSync(CASES, { withFileTypes: true }).filter((entry) => entry.isDirectory());

test.each(folders.map(({ name }) => name))("every loop and finding of %s is explained soundly", (folder) => {
  const names = readdirSync(join(CASES, folder));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(CASES, folder, name), "utf8")]));
  const programs = names.filter((name) => name.endsWith(".cpp"));
  const flaws = programs.flatMap((name) => {
    const file = checked(files[name]!, files);
    const ofStories = loopsOf(file).flatMap((loop) => {
      const { line } = file.analysis.unit.file.positionAt(loop.start);
      return flawsOfStory(file, loop, storyAt(file, loop)).map((flaw) => `the loop on line ${line} ${flaw}`);
    });
    return [...ofStories, ...flawsOfHovers(file)].map((flaw) => `${name}: ${flaw}`);
  });
  expect(programs).not.toEqual([]);
  expect(flaws).toEqual([]);
});
