import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Analyser } from "../analyser";
import { CPP_FILE, type Finding, inScratchProject } from "../iterlint";

export interface CheckedFile {
  text: string;
  findings: Finding[];
}

/** Writes a revision's C++ files under `root`. An index of our own keeps the clone untouched. */
function extract(clone: string, revision: string, root: string): void {
  const git = (words: string[], input = ""): string =>
    execFileSync("git", ["-C", clone, "--work-tree", root, ...words], {
      env: { ...process.env, GIT_INDEX_FILE: join(root, ".git", "index") },
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: "pipe",
    });
  git(["read-tree", revision]);
  const files = git(["ls-files", "-z"]).split("\0");
  git(["checkout-index", "-z", "--stdin"], files.filter((file) => CPP_FILE.test(file)).join("\0"));
}

/** Checks one file as it was at a revision, among the headers and sources of that time. */
export function checkAt(clone: string, revision: string, file: string, analyse: Analyser): Promise<CheckedFile> {
  return inScratchProject((root) => {
    extract(clone, revision, root);
    const path = join(root, file);
    const findings = analyse(root, [path]).filter((finding) => finding.file === path);
    return { text: readFileSync(path, "utf8"), findings };
  });
}
