import { expect, test } from "vitest";
import { CancellationTokenSource, WorkDoneProgress } from "vscode-languageserver/node";
import type { WorkspaceSummary } from "../../server/src/lsp/protocol";
import { PULLING, startEditor, type Editor } from "./support/editor";
import { ERASE_LOOP, eraseLoops, LIST_QUEUE_HEADER, QUEUE_HEADER, QUEUE_SOURCE, SAFE_LOOP } from "./support/samples";

const PROJECT = {
  "lib-1.0/a.cpp": ERASE_LOOP,
  "safe.cpp": SAFE_LOOP,
  "queue.h": QUEUE_HEADER,
  "queue.cpp": QUEUE_SOURCE,
  ".gitignore": "build/\n",
  "build/generated.cpp": ERASE_LOOP,
};

function check(editor: Editor, cancellation?: CancellationTokenSource) {
  return editor.request<WorkspaceSummary>("iterlint/checkWorkspace", { workDoneToken: "check" }, cancellation?.token);
}

async function startChecked(options: Parameters<typeof startEditor>[0] = {}) {
  const editor = await startEditor({ files: PROJECT, ...options });
  await check(editor);
  await editor.shows("lib-1.0/a.cpp", "invalid-iterator");
  await editor.shows("queue.cpp", "stale-reference");
  return editor;
}

test("it lists the findings of files that are not open, with progress", async () => {
  const editor = await startEditor({ files: PROJECT });
  const steps: string[] = [];
  editor.connection.onProgress(WorkDoneProgress.type, "check", ({ kind }) => void steps.push(kind));
  expect(await check(editor)).toEqual({ files: 4, findings: 2, failures: [], cancelled: false });
  expect([...new Set(steps)]).toEqual(["begin", "report", "end"]);
  expect(editor.all("textDocument/publishDiagnostics").map(({ uri }) => uri)).toEqual(
    ["lib-1.0/a.cpp", "queue.cpp"].map((name) => editor.uri(name)),
  );
});

test("the findings stay when a file is opened, edited and closed unsaved", async () => {
  const editor = await startChecked();
  await editor.open("queue.cpp");
  await editor.replace("queue.cpp", "last = 2;", "");
  await editor.shows("queue.cpp");
  await editor.close("queue.cpp");
  await editor.shows("queue.cpp", "stale-reference");
});

test("a client that pulls does not get an opened file's findings twice", async () => {
  const editor = await startChecked({ capabilities: PULLING });
  await editor.open("queue.cpp");
  expect(await editor.pull("queue.cpp")).toHaveLength(1);
  expect(editor.published("queue.cpp").at(-1)!.diagnostics).toEqual([]);
});

test("the findings follow the disk: an edit, a header, a deleted folder", async () => {
  const editor = await startChecked();
  await editor.changeOnDisk("safe.cpp", ERASE_LOOP);
  await editor.shows("safe.cpp", "invalid-iterator");
  await editor.changeOnDisk("queue.h", LIST_QUEUE_HEADER);
  await editor.shows("queue.cpp");
  await editor.changeOnDisk("lib-1.0");
  await editor.shows("lib-1.0/a.cpp");
});

test("the findings move with a file that is renamed", async () => {
  const editor = await startChecked();
  await editor.changeOnDisk("queue.cpp");
  await editor.changeOnDisk("renamed.cpp", QUEUE_SOURCE);
  await editor.shows("queue.cpp");
  await check(editor);
  await editor.shows("renamed.cpp", "stale-reference");
});

test("the findings follow the config and the settings, off and on again, and go with their folder", async () => {
  const editor = await startChecked();
  await editor.changeOnDisk(".iterlint.json", `{ "rules": { "invalid-iterator": "off" } }`);
  await editor.shows("lib-1.0/a.cpp");
  await editor.changeOnDisk(".iterlint.json");
  await editor.shows("lib-1.0/a.cpp", "invalid-iterator");
  await editor.changeSettings({ exclude: ["lib-1.0"] });
  await editor.shows("lib-1.0/a.cpp");
  await editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [editor.folder("")] } });
  await editor.shows("queue.cpp");
});

test("a bad config or a binary file is named once, and the rest is checked", async () => {
  const bad = { "x/.iterlint.json": "{", "x/1.cpp": SAFE_LOOP, "x/2.cpp": SAFE_LOOP, "zip.cpp": "PK\0\0\0\x01\0\x02" };
  const editor = await startEditor({ files: { ...PROJECT, ...bad } });
  const { findings, failures } = await check(editor);
  expect(findings).toBe(2);
  expect(failures).toEqual([expect.stringMatching(/\.iterlint\.json:1:/), expect.stringMatching(/zip\.cpp.*binary/)]);
  expect(editor.all("window/logMessage").map(({ message }) => message)).toEqual(failures);
});

test("requests are answered while it runs, and it can be cancelled", async () => {
  const count = 1000;
  const files = Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.cpp`, eraseLoops(10)]));
  const editor = await startEditor({ files });
  const cancellation = new CancellationTokenSource();
  const summary = check(editor, cancellation);
  await editor.last("textDocument/publishDiagnostics");
  await editor.open("untitled:1", ERASE_LOOP);
  expect(await editor.hover("untitled:1", "erase")).toBeDefined();
  cancellation.cancel();
  expect(await summary).toMatchObject({ cancelled: true });
  expect((await summary).files).toBeLessThan(count);
});

test("other editors run it as a command, and are told the sum", async () => {
  const editor = await startEditor({ files: PROJECT });
  await editor.request("workspace/executeCommand", { command: "iterlint.checkWorkspace" });
  expect((await editor.last("window/showMessage")).message).toBe("iterlint found 2 problems in 4 files.");
});
