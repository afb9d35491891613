import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const VSIX = join(ROOT, "iterlint.vsix");

/** A folder for one editor to work in, with a copy of the test project. */
export function createScratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "iterlint-editor-")));
  const project = join(folder, "project");
  cpSync(join(ROOT, "test/editor/project"), project, { recursive: true });
  mkdirSync(join(project, ".git"));
  return { folder, project, remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }) };
}
