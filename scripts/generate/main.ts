/** `npm run generate`. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generatedFiles, leftovers, ROOT } from "./generatedFiles";

void generatedFiles().then((files) => {
  for (const path of leftovers(files)) rmSync(join(ROOT, path));
  for (const [path, text] of files) writeFileSync(join(ROOT, path), text);
});
