import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const CASES = join(import.meta.dirname, "../cases");

/** Every case, with the files of its folder, which it may include. */
export const cases = readdirSync(CASES, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name: folder }) => {
    const names = readdirSync(join(CASES, folder));
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(CASES, folder, name), "utf8")]));
    return names.filter((name) => name.endsWith(".cpp")).map((name) => ({ folder, name, text: files[name]!, files }));
  });
