// Explains every loop under some folders, and lists what breaks an invariant. After a build:
// npx tsx test/explain/sweep.mts FOLDER...
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { loadBundledParser } from "../../server/src/workspace/bundledParser";
import { nodeFileSystem } from "../../server/src/workspace/nodeFileSystem";
import { Workspace } from "../../server/src/workspace/workspace";

import { flawsOfHovers, flawsOfStory, loopsOf, storyAt } from "./invariants";

const counts = { loops: 0, safe: 0, bug: 0, doubtful: 0, unknown: 0, pictures: 0, flaws: 0 };

function report(where: string, findFlaws: () => string[]) {
  let flaws;
  try {
    flaws = findFlaws();
  } catch (error) {
    flaws = [error instanceof Error ? error.stack : error];
  }
  for (const flaw of flaws) console.log(`${where}: ${flaw}`);
  counts.flaws += flaws.length;
}

for (const folder of process.argv.slice(2).map((path) => resolve(path))) {
  const folders = [{ path: folder }];
  const workspace = new Workspace({ fileSystem: nodeFileSystem, loadParser: () => loadBundledParser("dist"), folders });
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const name of names.filter((name) => /\.(cc|cpp|cxx|h|hpp)$/.test(name))) {
    const { analysis, findings, options, path } = await workspace.check(resolve(folder, name));
    if (!analysis) continue;
    const file = { analysis, findings, options };
    report(path, () => flawsOfHovers(file));
    for (const loop of loopsOf(file)) {
      counts.loops++;
      report(`${path}:${analysis.unit.file.positionAt(loop.start).line}`, () => {
        const story = storyAt(file, loop);
        if (story) counts[story.verdict.kind]++;
        if (story?.picture) counts.pictures++;
        return flawsOfStory(file, loop, story);
      });
    }
  }
}

console.log(counts);
process.exitCode = counts.flaws > 0 || counts.loops === 0 ? 1 : 0;
