import { expect, test, vi } from "vitest";
import { BackgroundIndexing } from "../../server/src/lsp/indexing";
import { INDEX_NOTIFICATION } from "../../server/src/lsp/protocol";
import { describeIndexing } from "../../server/src/lsp/summary";
import { BUS, LEAVER } from "../workspace/workspaces";
import { startEditor } from "./support/editor";

const RULE = "modified-while-iterating";

test("a finding through another file follows that file on disk and in its buffer", async () => {
  const editor = await startEditor({ files: BUS, vscode: true });
  await editor.open("a.cpp");
  await editor.shows("a.cpp");
  expect(await editor.last(INDEX_NOTIFICATION)).toEqual({});
  await editor.changeOnDisk("plugins/once.cpp", LEAVER);
  await editor.shows("a.cpp", RULE);
  await editor.open("plugins/once.cpp");
  await editor.replace("plugins/once.cpp", "bus.remove(this);", "");
  await editor.shows("a.cpp");
  await editor.close("plugins/once.cpp");
  await editor.shows("a.cpp", RULE);
  await editor.changeOnDisk("plugins");
  await editor.shows("a.cpp");
});

test("Check Workspace waits for the index, and its findings go with their cause", async () => {
  const editor = await startEditor({ files: { ...BUS, "once.cpp": LEAVER }, vscode: true });
  expect(await editor.request("iterlint/checkWorkspace", {})).toMatchObject({ findings: 1 });
  await editor.shows("a.cpp", RULE);
  await editor.changeOnDisk("once.cpp", "");
  await editor.shows("a.cpp");
});

test("progress is shown only for long work, and then its end too", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const indexing = new BackgroundIndexing();
  const shown: (string | undefined)[] = [];
  indexing.listener = { update: async () => {}, showProgress: (each) => shown.push(each && describeIndexing(each)) };
  indexing.onProgress({ done: 1, total: 1 });
  indexing.onProgress(undefined);
  for (const done of [1, 2, 3]) {
    now.mockReturnValue(done * 200);
    indexing.onProgress({ done, total: 2000 });
  }
  indexing.onProgress(undefined);
  now.mockRestore();
  expect(shown).toEqual(["Indexing the project: 3 of 2,000 files", undefined]);
});
