import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Uint8Array>;

/** Real files, which are removed when the test ends. Paths start at the folder. */
export class Folder {
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "iterlint-")));

  constructor(files: Files = {}) {
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true }));
    this.write(files);
  }

  at(path: string) {
    return join(this.root, path);
  }

  relative(path: string) {
    return relative(this.root, path);
  }

  write(files: Files) {
    for (const [path, content] of Object.entries(files)) fs.writeFileSync(this.prepared(path), content);
  }

  bytes(path: string) {
    return fs.readFileSync(this.at(path));
  }

  text(path: string) {
    return this.bytes(path).toString();
  }

  names(path = ".") {
    return fs.readdirSync(this.at(path)).sort();
  }

  remove(path: string) {
    fs.rmSync(this.at(path), { recursive: true });
  }

  link(path: string, target: string) {
    fs.symlinkSync(target, this.prepared(path));
  }

  fifo(path: string) {
    execFileSync("mkfifo", [this.prepared(path)]);
  }

  private prepared(path: string) {
    fs.mkdirSync(dirname(this.at(path)), { recursive: true });
    return this.at(path);
  }
}
