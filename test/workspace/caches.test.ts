/** Whatever is kept, on disk or in memory, the report is exactly a fresh run's. */
import fc from "fast-check";
import * as fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { ResultCache } from "../../server/src/workspace/cache/cache";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import type { Workspace } from "../../server/src/workspace/workspace";
import { Folder } from "./folder";
import { RUNS } from "./runs";
import { STALE, workspaceIn } from "./workspaces";

const use = (between: string) =>
  `#include "store.h"\nint use(Store& s) {\n  int& first = s.items.at(0);\n  ${between}\n  return first;\n}\n`;
const store = (member: string, inlineBody = "") =>
  `#include "types.h"\nstruct Store {\n  void touch();\n  void poke() { ${inlineBody} }\n  ${member} items;\n};\n`;
const touch = (body: string, lead = "") => `#include "store.h"\n${lead}void Store::touch() {\n  ${body}\n}\n`;
const types = (container: string, more = "") => `using Items = std::${container}<int>;\n${more}`;

/** The texts that each file may have. The first is where it starts, and `undefined` is no file. */
const VERSIONS: Record<string, (string | undefined)[]> = {
  "src/use.cpp": [
    use("s.touch();"),
    use("s.poke();"),
    use(""),
    use("\n\n  s.touch();"),
    use("GROW(s);"),
    use("s.touch("),
  ],
  "lib/store.h": [
    store("Items"),
    store("std::deque<int>"),
    store("Items", "items.clear();"),
    store("Items", "touch();"),
    undefined,
  ],
  "lib/store.cpp": [
    touch("items.push_back(1);"),
    touch("items.size();"),
    touch("\n\nitems.push_back(1);"),
    touch("items.push_back(1); // NOLINT"),
    touch("help(*this);", "static void help(Store& s) { s.items.clear(); }\n"),
    touch("help(*this);", "static void help(Store& s) { s.items.size(); }\n"),
    undefined,
  ],
  "lib/types.h": [
    types("vector"),
    types("deque"),
    types("vector", "#define GROW(s) s.touch()\n"),
    "\0".repeat(50),
    undefined,
  ],
  "src/store.h": [undefined, "struct Store { std::vector<int> items; void touch() {} };"],
  ".iterlint.json": [undefined, '{"rules": {"stale-reference": "error"}}', '{"noReturnFunctions": ["Store::touch"]}'],
};
const CHECKED = ["src/use.cpp", "lib/store.cpp", "lib/store.h"];

function put(folder: Folder, path: string, text: string | undefined) {
  if (text === undefined) fs.rmSync(folder.at(path), { force: true });
  else folder.write({ [path]: text });
}

function start() {
  const folder = new Folder({ ".git/HEAD": "" });
  for (const [path, [text]] of Object.entries(VERSIONS)) put(folder, path, text);
  return folder;
}

const cached = (folder: Folder, buildId = "one", options = {}) =>
  workspaceIn(folder, { cache: new ResultCache(nodeFileSystem, folder.at(".cache"), buildId), ...options });

async function reportsOf(workspace: Workspace, folder: Folder, paths = CHECKED) {
  const reports = {};
  for (const path of paths) reports[path] = await workspace.report(folder.at(path), { fixes: true });
  return JSON.parse(JSON.stringify(reports));
}

/** Each gets a project, and returns what takes a change to it and gives the workspace to ask. */
const WAYS: Record<string, (folder: Folder) => (path: string, text: string | undefined) => Workspace> = {
  "the disk cache": (folder) => () => cached(folder),
  "the disk cache with no room in memory": (folder) => () => cached(folder, "one", { maxLoadedCharacters: 0 }),
  "a server told of changes on disk": (folder) => {
    const workspace = workspaceIn(folder);
    return (path) => (workspace.filesChanged([folder.at(path)]), workspace);
  },
  "a server with the files open": (folder) => {
    const workspace = workspaceIn(folder);
    return (path, text) => {
      if (text !== undefined && !path.endsWith(".json")) workspace.setText(folder.at(path), text);
      else {
        workspace.close(folder.at(path));
        workspace.filesChanged([folder.at(path)]);
      }
      return workspace;
    };
  },
};

describe.each(Object.entries(WAYS))("%s gives a fresh run's report", (_, way) => {
  async function follow(changes: [string, string | undefined][], order = CHECKED) {
    const folder = start();
    const after = way(folder);
    const counts: number[] = [];
    for (const [path, text] of [["src/use.cpp", VERSIONS["src/use.cpp"][0]], ...changes]) {
      put(folder, path, text);
      const reports = await reportsOf(after(path, text), folder, order);
      for (const each of CHECKED)
        expect({ [each]: reports[each] }).toEqual(await reportsOf(workspaceIn(folder), folder, [each]));
      counts.push(reports["src/use.cpp"].findings.length);
    }
    return counts;
  }

  test.each([
    ["a type in a header's header changes", "lib/types.h", types("deque")],
    ["a callee in another source file changes", "lib/store.cpp", touch("items.size();")],
    ["that source file is deleted", "lib/store.cpp", undefined],
    ["a nearer header appears", "src/store.h", VERSIONS["src/store.h"][1]],
    ["the config changes", ".iterlint.json", '{"rules": {"*": "off"}}'],
  ])("after %s, and back", async (_, path, text) => {
    expect(
      await follow([
        [path, text],
        [path, VERSIONS[path][0]],
      ]),
    ).toEqual([1, 0, 1]);
  });

  test("after any series of changes, in any order of files", async () => {
    const changes = Object.entries(VERSIONS).flatMap(([path, texts]) => texts.map((text) => [path, text]));
    const series = fc.array(fc.constantFrom(...changes), { minLength: 1, maxLength: 8 });
    const orders = fc.shuffledSubarray(CHECKED, { minLength: CHECKED.length });
    await fc.assert(
      fc.asyncProperty(series, orders, async (steps, order) => void (await follow(steps, order))),
      RUNS(15),
    );
  });
});

describe("the disk cache", () => {
  const recalled = (folder: Folder, buildId?: string, fixes = true) =>
    cached(folder, buildId).cachedReport(folder.at("src/use.cpp"), { fixes });

  test("answers with no parser, but not for another build or other options", async () => {
    const folder = start();
    const first = await reportsOf(cached(folder), folder);
    const loadParser = () => Promise.reject(new Error("the parser was loaded"));
    expect(await reportsOf(cached(folder, "one", { loadParser }), folder)).toEqual(first);
    expect([await recalled(folder, "two"), await recalled(folder, "one", false)]).toEqual([undefined, undefined]);
  });

  test("goes by content, not by size and time", async () => {
    const folder = start();
    const path = folder.at("lib/types.h");
    fs.utimesSync(path, 1, 1);
    await reportsOf(cached(folder), folder);
    fs.utimesSync(path, 2, 2);
    expect(await recalled(folder)).toBeDefined();
    folder.write({ "lib/types.h": types("deque ") });
    fs.utimesSync(path, 1, 1);
    expect(await recalled(folder)).toBeUndefined();
  });

  test.each([
    ["cut short", (text: string) => text.slice(0, -9)],
    ["empty", () => ""],
    ["altered", (text: string) => text.replace('"line":5', '"line":6').replace('"digest":"', '"digest":"0')],
  ])("is ignored and made again when its files are %s", async (_, damage) => {
    const folder = start();
    const first = await reportsOf(cached(folder), folder);
    for (const path of folder.names(".cache/v1").map((name) => `.cache/v1/${name}`))
      folder.write({ [path]: damage(folder.text(path)) });
    expect(await recalled(folder)).toBeUndefined();
    expect(await reportsOf(cached(folder), folder)).toEqual(first);
    expect(await recalled(folder)).toBeDefined();
  });

  test("that cannot be written costs nothing but time", async () => {
    const folder = new Folder({ "a.cpp": STALE, ".cache": "a file, not a folder" });
    expect((await cached(folder).report(folder.at("a.cpp"))).findings).toHaveLength(1);
  });

  test("drops its own old entries, and nothing else", async () => {
    const folder = start();
    await reportsOf(cached(folder), folder);
    folder.write({ ".cache/v1/notes.txt": "" });
    const cache = new ResultCache(nodeFileSystem, folder.at(".cache"), "one");
    cache.prune();
    expect(await recalled(folder)).toBeDefined();
    cache.prune(Date.now() + 31 * 24 * 60 * 60 * 1000);
    expect(folder.names(".cache/v1")).toEqual(["notes.txt", "pruned"]);
  });
});

test("an open file is analysed again only when something that it read has changed", async () => {
  const folder = start();
  const workspace = workspaceIn(folder);
  const path = folder.at("src/use.cpp");
  workspace.setText(path, folder.text("src/use.cpp"));
  const first = await workspace.check(path);
  expect(workspace.setText(folder.at("other.cpp"), STALE)).toEqual([]);
  expect(await workspace.check(path)).toBe(first);
  expect(workspace.setText(folder.at("lib/store.cpp"), touch(""))).toContain(path);
  expect((await workspace.check(path)).problems).toEqual([]);
  expect(workspace.close(folder.at("lib/store.cpp"))).toContain(path);
  expect((await workspace.check(path)).problems).toHaveLength(1);
});

test("saving a file costs no new search of the project's folders", async () => {
  const folder = start();
  const list = vi.fn(nodeFileSystem.list);
  const workspace = workspaceIn(folder, { fileSystem: { ...nodeFileSystem, list } });
  await reportsOf(workspace, folder);
  expect(list).toHaveBeenCalled();
  list.mockClear();
  folder.write({ "lib/types.h": types("deque") });
  workspace.filesChanged([folder.at("lib/types.h")]);
  expect((await workspace.report(folder.at("src/use.cpp"))).findings).toEqual([]);
  expect(list).not.toHaveBeenCalled();
});

test("a header's report does not depend on whether a caller has looked into it", async () => {
  const folder = new Folder({ "a.h": "struct Store { std::vector<int> items; void touch() { x = = 1; } };" });
  folder.write({ "a.cpp": use("s.touch();").replace("store.h", "a.h") });
  const afterCaller = await reportsOf(workspaceIn(folder), folder, ["a.cpp", "a.h"]);
  expect(afterCaller["a.h"]).toEqual((await reportsOf(workspaceIn(folder), folder, ["a.h"]))["a.h"]);
});
