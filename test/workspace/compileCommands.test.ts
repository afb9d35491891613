import { expect, test } from "vitest";
import { CompileCommands } from "../../server/src/workspace/config/compileCommands";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Folder } from "./folder";

function databaseOf(entries: unknown) {
  const folder = new Folder({ "db.json": typeof entries === "string" ? entries : JSON.stringify(entries) });
  return { folder, database: new CompileCommands(nodeFileSystem, folder.at("db.json")) };
}

test.each([
  ["g++ -Ia -I b -iquote c -isystem d -std=gnu++2a -c m.cpp", ["a", "b", "c", "d"], 20],
  [
    `c++ -I"with space" -I'one more' -Iand\\ another -DX="-Ino" -std=c++11 -std=c++14`,
    ["with space", "one more", "and another"],
    14,
  ],
  ["cl.exe /Iinc\\sub /external:I ext /std:c++latest", ["inc/sub", "ext"], 23],
  [["clang++", "--include-directory=a b", "-include", "pch.h", "--std=c++03", "-I"], ["a b"], 98],
  ["cc -std=c11", [], undefined],
])("reads the folders and the standard of %s", (command, folders, standard) => {
  const key = Array.isArray(command) ? "arguments" : "command";
  const { folder, database } = databaseOf([{ directory: "build", file: "../m.cpp", [key]: command }]);
  const includePaths = folders.map((path) => folder.at(`build/${path}`));
  expect(database.of(folder.at("m.cpp"))).toEqual({ includePaths, standard });
});

test("a header gets the oldest standard of any command", () => {
  const { folder, database } = databaseOf([20, 14, 17].map((n) => ({ file: `${n}.cpp`, command: `c++ -std=c++${n}` })));
  expect(database.standardOf(folder.at("20.cpp"))).toBe(20);
  expect(database.standardOf(folder.at("a.h"))).toBe(14);
});

test("entries that lack a field are passed over", () => {
  const { folder, database } = databaseOf([
    null,
    3,
    { file: "a.cpp" },
    { file: 1, command: "" },
    { file: "a.cpp", command: "c++ -Ix" },
  ]);
  expect(database.allIncludePaths()).toEqual([folder.at("x")]);
});

test("a command of megabytes is read", () => {
  const { folder, database } = databaseOf([
    { file: "a.cpp", command: `c++ -DX="${"x".repeat(20_000_000)}" -std=c++20` },
  ]);
  expect(database.standardOf(folder.at("a.cpp"))).toBe(20);
});

test.each(['[{"file": ', '{"file": "a.cpp"}', ""])("the corrupt database %j is named", (text) => {
  expect(() => databaseOf(text)).toThrow(/db\.json: this is not a compilation database: /);
});
