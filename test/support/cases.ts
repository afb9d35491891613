import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { analyseFile } from "../../server/src/analysis/analyseFile";
import { MemoryProject } from "./units";

const CASES = join(import.meta.dirname, "../cases");

export interface Case {
  folder: string;
  name: string;
  /** Texts by path. */
  files: Record<string, string>;
  /** The paths that are checked. */
  sources: string[];
}

/** One file as `main.cpp`, with the headers that it includes from its folder. */
function fileCase(folder: string, name: string): Case {
  const read = (name: string) => readFileSync(join(CASES, folder, name), "utf8");
  const headersOf = (text: string): [string, string][] =>
    [...text.matchAll(/^#include "(.+)"/gm)].flatMap(([, name]) => [[name!, read(name!)], ...headersOf(read(name!))]);
  const files = { ...Object.fromEntries(headersOf(read(name))), "main.cpp": read(name) };
  return { folder, name, files, sources: ["main.cpp"] };
}

function projectCase(folder: string, name: string): Case {
  const root = join(CASES, folder, name);
  const sources = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((path) => /\.(cpp|h|hpp)$/.test(path))
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
  const files = Object.fromEntries(sources.map((path) => [path, readFileSync(join(root, path), "utf8")]));
  return { folder, name, files, sources };
}

export const cases = readdirSync(CASES, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name: folder }) =>
    readdirSync(join(CASES, folder)).flatMap((name) => {
      if (name.endsWith(".cpp")) return fileCase(folder, name);
      return /\.(bad|ok)$/.test(name) ? projectCase(folder, name) : [];
    }),
  );

/** Checks the sources as one project. */
export function analyseCase({ files, sources }: Pick<Case, "files" | "sources">) {
  const project = new MemoryProject({ ...files });
  const analyses = sources.map((path) => analyseFile(project.unit(path)));
  return {
    findings: analyses.flatMap(({ findings, unit }) => findings.map((finding) => ({ ...finding, file: unit.file }))),
    notices: analyses.flatMap(({ notices }) => notices),
  };
}
