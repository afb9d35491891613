import { expect, test } from "vitest";
import { discoverFiles } from "../../server/src/workspace/files/discovery";
import { compileGlobs } from "../../server/src/workspace/config/globs";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Folder } from "./folder";

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));

async function discover(folder: Folder, paths = ["."], signal?: AbortSignal) {
  const absolute = paths.map((path) => folder.at(path));
  const { files, errors } = await discoverFiles(nodeFileSystem, absolute, async () => false, signal);
  return [...files.map((path) => folder.relative(path)), ...errors];
}

test("finds every usual extension in any letter case, in a stable order", async () => {
  const wanted = ["B.CPP", "a.cc", "c.C", "d.cxx", "e.h", "f.HPP", "g.inl", "sub dir/é.c++"];
  const folder = new Folder(empty(...wanted.toReversed(), "x.c", "x.m", "x.txt", ".git/x.h", "node_modules/x.h"));
  expect(await discover(folder)).toEqual(wanted);
});

test("honours nested ignore files, also those above the named folder", async () => {
  const folder = new Folder({
    ...empty("src/a.cpp", "src/a.gen.h", "src/build/b.cpp", "src/keep/k.gen.h", "src/local.cpp"),
    ".gitignore": "build/\r\n*.gen.h\r\n",
    ".git/info/exclude": "local.cpp",
    "src/keep/.gitignore": "!k.gen.h",
  });
  expect(await discover(folder)).toEqual(["src/a.cpp", "src/keep/k.gen.h"]);
  expect(await discover(folder, ["src"])).toEqual(["src/a.cpp", "src/keep/k.gen.h"]);
  expect(await discover(folder, ["src/build", "src/a.gen.h"])).toEqual(["src/a.gen.h", "src/build/b.cpp"]);
});

test("lists a file once, and passes over FIFOs and cycles of links", async () => {
  const folder = new Folder(empty("src/real.h"));
  folder.link("alias.h", "src/real.h");
  folder.link("src/up", "..");
  folder.link("self.h", "self.h");
  folder.fifo("pipe.cpp");
  folder.fifo(".gitignore");
  expect(await discover(folder, [".", "src", "src/real.h"])).toEqual(["src/real.h"]);
});

test("names a missing path, and goes on", async () => {
  const folder = new Folder(empty("a.cpp"));
  expect(await discover(folder, ["gone", "."])).toEqual(["a.cpp", `${folder.at("gone")}: no such file or folder`]);
});

test("stops when it is cancelled", async () => {
  expect(await discover(new Folder(empty("a.cpp")), ["."], AbortSignal.abort())).toEqual([]);
});

test.each([
  [["vendor"], ["vendor/a.h", "src/vendor/b/c.h"], ["vendors/a.h"]],
  [["/vendor/"], ["vendor/a.h"], ["src/vendor/a.h"]],
  [["./src/*.h"], ["src/a.h"], ["src/b/a.h", "lib/src/a.h"]],
  [["*.pb.{h,cc}"], ["a.pb.h", ".hidden/a.pb.cc"], ["a.h"]],
  [["src/**/gen"], ["src/gen/a.h", "src/a/b/gen/a.h"], ["gen/a.h"]],
  [["vendor", "!vendor/ours"], ["vendor/a.h"], ["vendor/ours/a.h"]],
  [["c++ (old)"], ["c++ (old)/a.h"], ["c old/a.h"]],
  [["/project/gen"], ["gen/a.h"], ["src/gen/a.h"]],
])("the globs %j", (globs, matching, others) => {
  const matches = compileGlobs(globs, "/project");
  expect([...matching, ...others].filter((path) => matches(`/project/${path}`))).toEqual(matching);
});
