import { afterEach, describe, expect, test, vi } from "vitest";
import { Rechecker } from "../../server/src/analysis/rechecker";
import type { ProjectSource } from "../../server/src/semantics/model";
import { ResultCache } from "../../server/src/workspace/cache/cache";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Sources } from "../../server/src/workspace/includes/sources";
import type { Workspace, WorkspaceOptions } from "../../server/src/workspace/workspace";
import { parser } from "../support/parser";
import { Folder } from "./folder";
import { BUS, LEAVER, projectOf, STALE, workspaceIn } from "./workspaces";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** Makes every check put these questions, as the analysis would. Returns the answers, one for each check. */
function asking<T>(ask: (project: ProjectSource) => T) {
  const answers: (T | undefined)[] = [];
  const { unitOf } = Sources.prototype;
  vi.spyOn(Sources.prototype, "unitOf").mockImplementation(function (this: Sources, file, parser) {
    const unit = unitOf.call(this, file, parser);
    const project = this["projectSource"](parser);
    answers.push(project && ask(project));
    return unit;
  });
  return answers;
}

/** The files in which the check of `path` sees a function `f`. */
async function definers(workspace: Workspace, folder: Folder, path = "a.cpp") {
  const { consultation } = await workspace.check(path.includes(":") ? path : folder.at(path));
  return consultation?.hasIndex()
    ? consultation.filesDefining("f", undefined).map((each) => folder.relative(each))
    : undefined;
}

const F = "void f() {}\n";

describe("the index covers", () => {
  test("the whole project, with excluded files and without ignored or unreadable ones", async () => {
    const { workspace, folder } = projectOf({
      "a.cpp": "",
      "src/deep/b.cpp": F,
      "vendor/c.h": F,
      "build/d.cpp": F,
      "binary.cpp": `${F}\0\0\0`,
      "broken.cpp": "}}} class {{ <",
      ".gitignore": "build/",
      ".iterlint.json": '{ "exclude": ["vendor/**"] }',
    });
    folder.fifo("pipe.cpp");
    expect(await definers(workspace, folder)).toEqual(["src/deep/b.cpp", "vendor/c.h"]);
  });

  test("an ignored file or header, but only for the checks that include it", async () => {
    const files = {
      "a.cpp": "",
      "b.cpp": '#include "build/g.h"',
      "build/g.h": F,
      "build/d.cpp": F,
      ".gitignore": "build/",
    };
    const { workspace, folder } = projectOf(files);
    expect(await definers(workspace, folder, "build/d.cpp")).toEqual(["build/d.cpp"]);
    expect(await definers(workspace, folder, "b.cpp")).toEqual(["build/g.h"]);
    expect(await definers(workspace, folder)).toEqual([]);
  });

  test("buffers, new and deleted files, and a changed .gitignore", async () => {
    const { workspace, folder } = projectOf({ "a.cpp": "", "b.cpp": "" });
    expect(await definers(workspace, folder)).toEqual([]);
    workspace.setText(folder.at("b.cpp"), F);
    workspace.setText(folder.at("unsaved.cpp"), F);
    expect(await definers(workspace, folder)).toEqual(["b.cpp", "unsaved.cpp"]);
    workspace.close(folder.at("b.cpp"));
    workspace.close(folder.at("unsaved.cpp"));
    folder.write({ "new/c.cpp": F, "new/d.cpp": F });
    workspace.filesChanged([folder.at("new/c.cpp"), folder.at("new/d.cpp")]);
    expect(await definers(workspace, folder)).toEqual(["new/c.cpp", "new/d.cpp"]);
    folder.write({ ".gitignore": "c.cpp" });
    workspace.filesChanged([folder.at(".gitignore")]);
    expect(await definers(workspace, folder)).toEqual(["new/d.cpp"]);
    folder.remove("new");
    workspace.filesChanged([folder.at("new")]);
    expect(await definers(workspace, folder)).toEqual([]);
  });

  test("only the file's own folder where there is no root", async () => {
    const folder = new Folder({ "a.cpp": "", "b.cpp": F, "sub/c.cpp": F });
    expect(await definers(workspaceIn(folder, { folders: [] }), folder)).toEqual(["b.cpp"]);
    expect(await definers(workspaceIn(folder), folder)).toEqual(["b.cpp", "sub/c.cpp"]);
  });

  test("no subfolder of a home folder, even one that is open and under git", async () => {
    const folder = new Folder({ ".git/HEAD": "", "a.cpp": '#include "missing.h"', "b.cpp": F, "photos/c.cpp": F });
    vi.stubEnv("HOME", folder.root).stubEnv("USERPROFILE", folder.root);
    const list = vi.fn(nodeFileSystem.list);
    expect(await definers(workspaceIn(folder, { fileSystem: { ...nodeFileSystem, list } }), folder)).toEqual(["b.cpp"]);
    expect(new Set(list.mock.calls.flat())).toEqual(new Set([folder.root]));
  });

  test("nothing past the size limit, which is said once, and files are still checked", async () => {
    const { workspace, folder, warnings, findings } = projectOf(
      { "a.cpp": STALE, "b.cpp": F },
      { maxProjectBytes: STALE.length },
    );
    expect(await findings()).toEqual(["5 warning stale-reference"]);
    workspace.refresh();
    expect(await definers(workspace, folder)).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining("too much to index")]);
    folder.remove("b.cpp");
    workspace.refresh();
    expect(await definers(workspace, folder)).toEqual([]);
  });
});

describe("a cached report", () => {
  function cachedRuns(files: Record<string, string>, options: Partial<WorkspaceOptions> = {}) {
    const [folder, cacheFolder] = [new Folder({ ".git/HEAD": "", "a.cpp": "", ...files }), new Folder()];
    const parse = vi.fn(parser.parse);
    const run = () => {
      const cache = new ResultCache(nodeFileSystem, cacheFolder.root, "build");
      parse.mockClear();
      return workspaceIn(folder, { cache, loadParser: async () => ({ parse }), ...options }).report(folder.at("a.cpp"));
    };
    return { folder, cacheFolder, parse, run };
  }

  test.each([
    ["an overrider", (project: ProjectSource) => project.index.filesDeriving("Base").length, "struct D : Base {};"],
    ["a definition", (project: ProjectSource) => project.index.filesDefining("f", "S").length, "void S::f() {}"],
    ["a mention", (project: ProjectSource) => project.index.bodiesMentioning("items").length, "void g() { items; }"],
    ["a call", (project: ProjectSource) => +(project.index.callDistance("g", ["f"]) < 9), "void g() { f(); }"],
  ])("gives way to %s in a new file, and to no other change", async (_, ask, text) => {
    const answers = asking(ask);
    const { folder, run } = cachedRuns({});
    await run();
    folder.write({ "unrelated.cpp": "void h() {}" });
    await run();
    folder.write({ "new.cpp": text });
    await run();
    await run();
    expect(answers).toEqual([0, 1]);
  });

  test("gives way to an edit of a consulted file", async () => {
    const { folder, run } = cachedRuns({ "b.cpp": "void f() { g(1); }" });
    const answers = asking((project) => project.file(folder.at("b.cpp"))?.text);
    await run();
    folder.write({ "b.cpp": "void f() { g(2); }" });
    await run();
    await run();
    // Each check lacks the file at first, and is run again.
    expect(answers).toEqual([undefined, "void f() { g(1); }", undefined, "void f() { g(2); }"]);
  });

  test("that rests on an ignored header outlasts a change elsewhere", async () => {
    const answers = asking((project) => project.index.filesDefining("f", undefined).length);
    const { folder, run } = cachedRuns({ "a.cpp": '#include "g.h"', "g.h": F, ".gitignore": "g.h" });
    await run();
    folder.write({ "unrelated.cpp": "void h() {}" });
    await run();
    expect(answers).toEqual([1]);
  });

  test("needs no parse when nothing has changed, and a corrupt index is rebuilt", async () => {
    const answers = asking((project) => project.index.filesDefining("f", undefined).length);
    const { cacheFolder, parse, run } = cachedRuns({ "b.cpp": F });
    await run();
    await run();
    expect(parse).not.toHaveBeenCalled();
    for (const name of cacheFolder.names("v1"))
      cacheFolder.write({ [`v1/${name}`]: cacheFolder.text(`v1/${name}`).replace('"f"', '"x"') });
    await run();
    expect(answers).toEqual([1, 1]);
  });
});

describe("an open file", () => {
  test("is checked again when an answer changes, and only then", async () => {
    const answers = asking((project) => project.index.filesDeriving("Base").length);
    const { workspace, folder } = projectOf({ "a.cpp": "", "b.cpp": "" });
    const [a, b] = [folder.at("a.cpp"), folder.at("b.cpp")];
    workspace.setText(a, F);
    await workspace.check(a);
    workspace.setText(b, "struct D : Other {};");
    expect(await workspace.updateIndexes()).toEqual([]);
    await workspace.check(a);
    workspace.setText(b, "struct D : Base {};");
    expect(await workspace.updateIndexes()).toEqual([a]);
    await workspace.check(a);
    expect(answers).toEqual([0, 1]);
  });

  test("loses its rechecker when its own edit changes an earlier check's answer", async () => {
    const analyse = vi.spyOn(Rechecker.prototype, "analyse");
    const { workspace, folder } = projectOf({ "a.cpp": "" });
    const check = (body: string) => {
      workspace.setText(folder.at("a.cpp"), `void g() { ${body} }`);
      return workspace.check(folder.at("a.cpp"));
    };
    const { consultation } = await check("");
    expect(consultation?.hasIndex() && consultation.bodiesMentioning("items")).toEqual([]);
    await check("other;");
    await check("items;");
    const [first, second, third] = analyse.mock.contexts;
    expect([second === first, third === first]).toEqual([true, false]);
  });

  test("does not wait for an index that is built in the background, and is named when that is ready", async () => {
    const answers = asking((project) => project.index.filesDefining("f", undefined).length);
    let resume = () => {};
    const paused = new Promise<void>((resolve) => (resume = resolve));
    const background = { pause: () => paused, onWork: vi.fn(), onProgress: vi.fn() };
    const { workspace, folder } = projectOf({ "a.cpp": "", "b.cpp": F }, { background });
    workspace.setText(folder.at("a.cpp"), STALE);
    expect((await workspace.check(folder.at("a.cpp"))).problems).toHaveLength(1);
    expect(background.onWork).toHaveBeenCalled();
    resume();
    expect(await workspace.updateIndexes()).toEqual([folder.at("a.cpp")]);
    await workspace.check(folder.at("a.cpp"));
    expect(answers).toEqual([undefined, 1]);
    expect(background.onProgress.mock.calls.slice(-2)).toEqual([[{ done: 2, total: 2 }], [undefined]]);
  });
});

test("an imported index is not built again", async () => {
  const { workspace, folder } = projectOf({ "a.cpp": "", "b.cpp": F });
  const parse = vi.fn(parser.parse);
  const worker = workspaceIn(folder, { loadParser: async () => ({ parse }) });
  for (const indexer of await workspace.completeIndexes([folder.at("a.cpp")]))
    worker.importIndex(structuredClone(indexer.export()));
  expect(await definers(worker, folder)).toEqual(["b.cpp"]);
  expect(parse.mock.calls.map(([path]) => folder.relative(path))).toEqual(["a.cpp"]);
});

describe("a bug through an overrider", () => {
  const rulesOf = ({ findings }: { findings: { rule: string }[] }) => findings.map(({ rule }) => rule);

  test("comes and goes with the overrider's file, through the cache", async () => {
    const [folder, cacheFolder] = [new Folder({ ".git/HEAD": "", ...BUS }), new Folder()];
    const run = async () => {
      const cache = new ResultCache(nodeFileSystem, cacheFolder.root, "build");
      return rulesOf(await workspaceIn(folder, { cache }).report(folder.at("a.cpp")));
    };
    expect(await run()).toEqual([]);
    folder.write({ "plugins/once.cpp": LEAVER });
    expect(await run()).toEqual(["modified-while-iterating"]);
    folder.remove("plugins");
    expect(await run()).toEqual([]);
  });

  test("follows the unsaved text of that file", async () => {
    const { workspace, folder, report } = projectOf(BUS);
    workspace.setText(folder.at("a.cpp"), BUS["a.cpp"]);
    const found = [];
    for (const text of ["", LEAVER, LEAVER.replace("bus.remove(this);", "if (false) bus.remove(this);"), LEAVER]) {
      workspace.setText(folder.at("once.cpp"), text);
      found.push(rulesOf(await report()).length);
    }
    expect(found).toEqual([0, 1, 0, 1]);
  });
});

test("an open file gives up its analysis when memory is short, and still follows its dependencies", async () => {
  const { workspace, folder, findings } = projectOf({ ...BUS, "once.cpp": LEAVER }, { maxLoadedCharacters: 1 });
  const a = folder.at("a.cpp");
  const shelve = async () => {
    for (const name of ["x.cpp", "y.cpp"]) {
      workspace.setText(folder.at(name), F);
      await findings(name);
    }
    expect(workspace.isShelved(a)).toBe(true);
  };
  workspace.setText(a, BUS["a.cpp"]);
  const before = await findings();
  expect(before).toHaveLength(1);
  await shelve();
  expect(await findings()).toEqual(before);

  await shelve();
  folder.write({ "remove.cpp": '#include "bus.h"\nvoid Bus::remove(Listener*) { listeners.size(); }' });
  expect(workspace.refresh()).toEqual([a]);
  expect(await findings()).toEqual([]);

  await shelve();
  workspace.setText(folder.at("new.cpp"), LEAVER.replace("Once", "All").replace("remove(this)", "listeners.clear()"));
  expect(await workspace.updateIndexes()).toContain(a);
  expect(await findings()).toHaveLength(1);
});
