import { describe, expect, test } from "vitest";
import { CompileCommands } from "../../server/src/workspace/config/compileCommands";
import { Documents } from "../../server/src/workspace/files/documents";
import { IncludeResolver } from "../../server/src/workspace/includes/includeResolver";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Folder } from "./folder";

function project(paths: string[], { includePaths = [], commands = undefined } = {}) {
  const folder = new Folder(Object.fromEntries(paths.map((path) => [path, ""])));
  if (commands) folder.write({ "compile_commands.json": JSON.stringify(commands) });
  const documents = new Documents(nodeFileSystem);
  const compileCommands = commands && new CompileCommands(nodeFileSystem, folder.at("compile_commands.json"));
  const places = {
    root: folder.root,
    searchRoot: folder.root,
    includePaths: includePaths.map((path) => folder.at(path)),
    compileCommands,
  };
  const resolver = new IncludeResolver(places, documents, () => {});
  return {
    folder,
    documents,
    /** `spelling` has its quotes or angle brackets. */
    include(from: string, spelling: string) {
      const path = resolver.include(folder.at(from), spelling.slice(1, -1), spelling.startsWith("<"));
      return path && folder.relative(path);
    },
  };
}

describe("an include", () => {
  const everywhere = ["src/a.h", "configured/a.h", "built/a.h", "src/deep/a.h"];
  const options = { includePaths: ["configured"], commands: [{ file: "src/m.cpp", command: "c++ -Ibuilt" }] };

  test.each(everywhere.map((winner, index) => [winner, everywhere.slice(index)]))(
    "is looked for beside the file, in the config's folders, the build's, then under the root: %s",
    (winner, paths) => expect(project(paths, options).include("src/m.cpp", '"a.h"')).toBe(winner),
  );

  test("in angle brackets skips the includer's folder", () => {
    expect(project(everywhere, options).include("src/m.cpp", "<a.h>")).toBe("configured/a.h");
  });

  test("with no include path takes the nearest file whose path ends so", () => {
    const { include } = project(["one/include/util/a.h", "two/include/util/a.h", "two/myutil/a.h"]);
    expect(include("one/src/m.cpp", '"util/a.h"')).toBe("one/include/util/a.h");
    expect(include("two/src/m.cpp", "<util/a.h>")).toBe("two/include/util/a.h");
    expect(include("two/src/m.cpp", '"other/a.h"')).toBeUndefined();
  });

  test("may be spelt with backslashes, dots, or in another letter case", () => {
    const { include } = project(["Core/Job Queue é.H", "src/m.cpp"]);
    for (const spelling of ["..\\Core\\Job Queue é.H", "core/job queue é.h", "./../src/../CORE\\\\Job Queue É.h"]) {
      expect(include("src/m.cpp", `"${spelling}"`)).toBe("Core/Job Queue é.H");
    }
  });

  test("prefers the exact letter case, even further away", () => {
    expect(project(["src/A.h", "inc/a.h"], { includePaths: ["inc"] }).include("src/m.cpp", '"a.h"')).toBe("inc/a.h");
  });

  test("of a system header is not mistaken for the project's file of that name", () => {
    const { include } = project(["compat/vector", "compat/string.h"]);
    expect([include("m.cpp", "<vector>"), include("m.cpp", "<string.h>")]).toEqual([undefined, undefined]);
    expect(include("m.cpp", '"string.h"')).toBe("compat/string.h");
  });

  test("never leads to a FIFO, a folder or a broken link", () => {
    const { folder, include } = project(["folder.h/x"]);
    folder.fifo("pipe.h");
    folder.link("to-pipe.h", "pipe.h");
    folder.link("self.h", "self.h");
    for (const name of ["pipe.h", folder.at("pipe.h"), "to-pipe.h", "self.h", "folder.h", "", ".", "..", "a\0b"]) {
      expect(include("m.cpp", `"${name}"`), name).toBeUndefined();
    }
  });

  test("through a cycle of links leads to the one real file", () => {
    const { folder, include } = project(["a.h"]);
    folder.link("again", ".");
    expect(include("m.cpp", '"again/again/again/a.h"')).toBe("a.h");
    expect(include("m.cpp", '"missing.h"')).toBeUndefined();
  });

  test("finds a buffer that has not been saved", () => {
    const { folder, documents, include } = project([]);
    documents.open(folder.at("new.h"), "");
    expect(include("m.cpp", '"new.h"')).toBe("new.h");
  });

  test("in a header uses the folders of all commands, nearest first", () => {
    const commands = ["one", "two"].map((part) => ({ file: `${part}/m.cpp`, arguments: ["c++", "-I", `${part}/inc`] }));
    const { include } = project(["one/inc/a.h", "two/inc/a.h", "two/a.h"], { commands });
    expect(include("two/lib/b.h", '"a.h"')).toBe("two/inc/a.h");
  });
});
