import { readFile } from "node:fs/promises";
import { expect, test, vi } from "vitest";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { BUS, LEAVER, projectOf, REMOVE, REMOVE_FIXED, STALE } from "./workspaces";

/** The disk holds empty files, so any text comes from the loader, some turns of the event loop later. */
function loadedProject(texts: Record<string, string>, options = {}) {
  const load = vi.fn(async (uri: string) => {
    const text = texts[uri.slice(uri.lastIndexOf("/") + 1)];
    await readFile(new URL(uri));
    if (text === undefined) throw new Error("the server is gone");
    return new TextEncoder().encode(text);
  });
  const read = vi.fn(nodeFileSystem.read);
  const empty = Object.fromEntries(Object.keys(texts).map((name) => [name, ""]));
  return { load, read, ...projectOf(empty, { loader: { load }, fileSystem: { ...nodeFileSystem, read }, ...options }) };
}

test.each([undefined, 1])("a chain is followed with texts from the loader alone (room: %s)", async (room) => {
  const { findings, read, load } = loadedProject({ ...BUS, "once.cpp": LEAVER }, { maxLoadedCharacters: room });
  const all = () => Promise.all(["a.cpp", "once.cpp", "remove.cpp"].map(findings));
  const expected = [[expect.stringMatching(/^3 \w+ modified-while-iterating$/)], [], []];
  expect(await all()).toEqual(expected);
  expect(await all()).toEqual(expected);
  expect(read).not.toHaveBeenCalled();
  expect(load.mock.calls.every(([uri]) => uri.startsWith("file:///"))).toBe(true);
});

test("a file that the loader fails on stops nothing", async () => {
  const { folder, findings, report } = loadedProject({ "a.cpp": `#include "lost.h"\n${STALE}` });
  folder.write({ "lost.h": "", "lost.cpp": "" });
  expect(await findings()).toEqual(["6 warning stale-reference"]);
  expect((await report("lost.cpp")).notices).toMatchObject([
    { message: expect.stringContaining("the server is gone") },
  ]);
});

test("a text that changes while it is on its way is fetched again", async () => {
  const texts = { "a.cpp": STALE };
  const { workspace, folder, findings, load } = loadedProject(texts);
  await workspace.completeIndexes([folder.at("a.cpp")]);
  load.mockImplementationOnce(async () => {
    texts["a.cpp"] = `\n${STALE}`;
    workspace.filesChanged([folder.at("a.cpp")]);
    return new TextEncoder().encode(STALE);
  });
  expect(await findings()).toEqual(["6 warning stale-reference"]);
});

test("a fix is worked out from the loader's text", async () => {
  const { workspace, folder } = loadedProject({ "a.cpp": REMOVE });
  expect(await workspace.fix(folder.at("a.cpp"))).toMatchObject({ before: REMOVE, after: REMOVE_FIXED });
});
