import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startCodeServer } from "./support/codeServer";
import { createScratch, ROOT } from "./support/scratch";

interface Launch {
  scratch: string;
  workspace: string;
  paths: { extensionDevelopmentPath: string; extensionTestsPath: string };
}

async function inDesktop(version: string, { scratch, workspace, paths }: Launch) {
  const launchArgs = [workspace, "--disable-extensions", "--user-data-dir", join(scratch, "user-data")];
  await runTests({ version, launchArgs, ...paths });
}

async function inCodeServer({ scratch, workspace, paths }: Launch) {
  const editor = await startCodeServer(scratch, { trust: true });
  onTestFinished(editor.stop);
  let finish!: (code: number) => void;
  const finished = new Promise<number>((resolve) => (finish = resolve));
  const log: string[] = [];
  await editor.page.exposeFunction("codeAutomationLog", (_type: string, args: unknown[]) => log.push(args.join(" ")));
  await editor.page.exposeFunction("codeAutomationExit", finish);
  await editor.open({ workspace }, paths);
  expect(await finished, log.join("\n")).toBe(0);
}

test("the extension-host suite passes", async ({ annotate }) => {
  const { folder, project, remove } = createScratch();
  onTestFinished(remove);
  const second = join(folder, "second");
  mkdirSync(join(second, ".vscode"), { recursive: true });
  cpSync(join(project, "erase.cpp"), join(second, "erase.cpp"));
  writeFileSync(join(second, ".vscode/settings.json"), `{ "iterlint.rules": { "invalid-iterator": "error" } }`);
  const workspace = join(folder, "test.code-workspace");
  writeFileSync(workspace, JSON.stringify({ folders: [{ path: project }, { path: second }] }));

  // Inside the extension's folder, so that VS Code gives the suite the extension's own API object.
  const suite = join(ROOT, ".vscode-test/suite.js");
  const entryPoints = [join(ROOT, "test/editor/suite/index.ts")];
  await build({ entryPoints, outfile: suite, bundle: true, platform: "node", external: ["vscode"] });

  const launch = { scratch: folder, workspace, paths: { extensionDevelopmentPath: ROOT, extensionTestsPath: suite } };
  const version = process.env.ITERLINT_VSCODE;
  await (version ? inDesktop(version, launch) : inCodeServer(launch));

  const results = Object.entries(JSON.parse(readFileSync(join(folder, "results.json"), "utf8")));
  await annotate(`${results.length} tests ran in ${version ? `VS Code ${version}` : "code-server"}`);
  expect(results).not.toHaveLength(0);
  for (const [name, outcome] of results) expect.soft(outcome, name).toBe("passed");
});
