import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Analyser } from "../analyser";
import { type Finding, inScratchProject } from "../iterlint";
import { ENCODING } from "../mutation/mutants";
import { planted, type Texts } from "./mutants";
import type { Plant } from "./plants";

/** For each plant, the findings in its loop's function that the original lacks. Each has a run to itself. */
export function judge(texts: Texts, plants: Plant[], analyse: Analyser): Promise<Finding[][]> {
  return inScratchProject((root) => {
    const write = (files: string[], from: Texts): void => {
      for (const file of files) {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), from[file] ?? "", ENCODING);
      }
    };
    const identity = ({ file, line, rule, severity }: Finding): string => `${file}:${line} ${rule} ${severity}`;
    write(Object.keys(texts), texts);
    const original = new Set(analyse(root, [...new Set(plants.map(({ file }) => join(root, file)))]).map(identity));
    return plants.map((plant) => {
      const [changed, path] = [planted(texts, plant), join(root, plant.file)];
      write(Object.keys(changed), changed);
      const fresh = analyse(root, [path]).filter((finding) => !original.has(identity(finding)));
      write(Object.keys(changed), texts);
      return fresh.filter(({ file, line }) => file === path && line >= plant.firstLine && line <= plant.lastLine);
    });
  });
}
