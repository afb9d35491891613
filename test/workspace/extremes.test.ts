import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { EXTREMES } from "./extremes";
import { Folder } from "./folder";
import { STALE } from "./workspaces";

const ITERLINT = fileURLToPath(new URL("../../dist/iterlint.js", import.meta.url));
/** Only there to end a hang. */
const TIMEOUT = 100_000;

test.each(Object.entries(EXTREMES))("after %s, in a heap of 1 GB, the next function's bug is found", (_, generate) => {
  const generated = generate();
  const files = typeof generated === "string" ? { "a.cpp": generated } : generated;
  const folder = new Folder({ ...files, "a.cpp": files["a.cpp"] + STALE });
  const command = ["--max-old-space-size=1024", ITERLINT, "check", "--no-cache", "--format", "json", "a.cpp"];
  const options = { cwd: folder.root, encoding: "utf8", timeout: TIMEOUT, maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, command, options);
  expect(stderr).not.toMatch(/^\s+at |internal|call stack/im);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).at(-1)).toMatchObject({
    rule: "stale-reference",
    line: files["a.cpp"].split("\n").length + 4,
  });
});
