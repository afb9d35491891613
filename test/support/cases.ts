import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const CASES = join(import.meta.dirname, "../cases");

/** Every case, with the headers that it includes from its folder. */
export const cases = readdirSync(CASES, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name: folder }) => {
    const read = (name: string) => readFileSync(join(CASES, folder, name), "utf8");
    const headersOf = (text: string): [string, string][] =>
      [...text.matchAll(/^#include "(.+)"/gm)].flatMap(([, name]) => [[name!, read(name!)], ...headersOf(read(name!))]);
    return readdirSync(join(CASES, folder))
      .filter((name) => name.endsWith(".cpp"))
      .map((name) => ({ folder, name, text: read(name), files: Object.fromEntries(headersOf(read(name))) }));
  });
