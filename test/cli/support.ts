/** Runs the built command, as a user would, in a folder of its own. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(__dirname, "..", "..");
export const ITERLINT = join(ROOT, "dist", "iterlint.js");

/** One `invalid-iterator` warning, on line 4 with its cause on line 5. It has a safe fix. */
export function eraseLoop(name = "dropZeros") {
  return `#include <vector>

void ${name}(std::vector<int>& v) {
  for (auto it = v.begin(); it != v.end(); ++it) {
    if (*it == 0) v.erase(it);
  }
}
`;
}

/** One `end-dereference` error, on line 3. */
export const END_READ = `#include <vector>
int last(const std::vector<int>& v) {
  return *v.end();
}
`;

/** One `prefer-prev` hint, on line 4. */
export const HINT = `#include <vector>
void dropLast(std::vector<int>& v) {
  if (v.empty()) return;
  v.erase(v.end() - 1);
}
`;

/** One `map-subscript-lookup` warning, whose fix is unsafe. */
export const SUBSCRIPT = `#include <map>
struct Widget { void draw(); };
void draw(std::map<int, Widget*>& widgets, int id) {
  if (widgets[id] != nullptr) widgets[id]->draw();
}
`;

export const CLEAN = "int answer() { return 42; }\n";

/** Enough source for the command to start workers. File `n` is `src/unitNN.cpp`, and holds one `eraseLoop`. */
export function largeProject(count = 12) {
  const padding = `// ${"padding ".repeat(12)}\n`.repeat(Math.ceil(12_000 / count));
  return Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `src/unit${String(n).padStart(2, "0")}.cpp`,
      eraseLoop(`f${n}`) + padding,
    ]),
  );
}

interface RunOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** Relative to the project. */
  cwd?: string;
}

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "iterlint-cli-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function project(files: Record<string, string | Uint8Array> = {}) {
  const scratch = temporaryFolder();
  const root = join(scratch, "project");
  const cache = join(scratch, "cache");
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  mkdirSync(root);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const { NO_COLOR, FORCE_COLOR, ITERLINT_DEBUG, ...inherited } = process.env;
  const env = { ...inherited, TERM: "xterm", ITERLINT_CACHE_DIR: cache, NODE: process.execPath, ITERLINT };
  const spawn = (command: string, args: string[], options: RunOptions = {}) => {
    const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
      cwd: path(options.cwd ?? "."),
      env: { ...env, ...options.env },
      input: options.input,
      maxBuffer: Infinity,
      timeout: 110_000,
    });
    if (error) throw error;
    return { status, signal, stdout: String(stdout), stderr: String(stderr), bytes: stdout };
  };
  const run = (args: string[], options?: RunOptions) => spawn(process.execPath, [ITERLINT, ...args], options);
  const findings = (args: string[] = [], options?: RunOptions): Finding[] =>
    JSON.parse(run(["check", "--format", "json", ...args], options).stdout);

  return {
    root,
    cache,
    path,
    write,
    read: (name: string) => readFileSync(path(name), "utf8"),
    spawn,
    run,
    findings,
    /** Each finding as `file:line rule`. */
    found: (args?: string[], options?: RunOptions) =>
      findings(args, options).map(({ file, line, rule }) => `${file}:${line} ${rule}`),
    /** A bash script, in which `iterlint` is the built command. */
    shell: (script: string, options?: RunOptions) =>
      spawn("bash", ["-c", `iterlint() { "$NODE" "$ITERLINT" "$@"; }\n${script}`], options),
    /** With a terminal for standard output and error, which both come back in `stdout`. */
    inTerminal: (args: string, options?: RunOptions) =>
      spawn("script", ["-qec", `stty cols 100; "$NODE" "$ITERLINT" ${args}`, "/dev/null"], options),
    /** Options under which every thread runs `code` first: the way that tests bring a fault about. */
    preloading(code: string): RunOptions {
      writeFileSync(join(scratch, "preload.cjs"), code);
      return { env: { NODE_OPTIONS: `--require "${join(scratch, "preload.cjs")}"` } };
    },
  };
}

export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Finding extends Range {
  file: string;
  rule: string;
  severity: string;
  message: string;
  related: (Range & { file: string; role: string; message: string })[];
  fixes: { title: string; safe: boolean; edits: (Range & { text: string })[] }[];
}
