/** A second real client, set up with the recipe of docs/editors.md. */
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findProgram } from "./support/findProgram";
import { createScratch, ROOT } from "./support/scratch";

test("Neovim shows findings, hovers, explains, fixes and checks the workspace", () => {
  const { folder, project, remove } = createScratch();
  onTestFinished(remove);
  const recipe = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))![1]!;
  writeFileSync(join(folder, "init.lua"), recipe);
  mkdirSync(join(folder, "bin"));
  symlinkSync(join(ROOT, "dist/iterlint.js"), join(folder, "bin/iterlint"));

  const script = `luafile ${join(ROOT, "test/editor/neovim.lua").replaceAll(" ", "\\ ")}`;
  const flags = ["--headless", "-n", "-i", "NONE", "-u", join(folder, "init.lua"), "-c", script];
  const homes = Object.fromEntries(["CACHE", "CONFIG", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, folder]));
  const { status, stdout, stderr } = spawnSync(findProgram("nvim"), flags, {
    cwd: project,
    env: { ...process.env, ...homes, PATH: join(folder, "bin") + delimiter + process.env.PATH },
    encoding: "utf8",
    timeout: 300_000,
  });

  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    opened: ["9:invalid-iterator"],
    moved: ["10:invalid-iterator"],
    hover: expect.stringContaining("it = jobs.erase(it);"),
    explanation: expect.stringContaining("## Step by step"),
    fixed: expect.stringMatching(/it = jobs\.erase\(it\);\s+\} else \{/),
    unopened: ["7:map-subscript-lookup"],
  });
});
