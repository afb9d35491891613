/** Files as people save them, and files that are no source at all. */
import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES } from "../../server/src/workspace/limits";
import { parser } from "../support/parser";
import { ENCODINGS } from "./encodings";
import { projectOf, REMOVE, REMOVE_FIXED, STALE } from "./workspaces";

const placesOf = ({ findings }) => findings.map(({ line, column, endColumn }) => [line, column, endColumn]);

describe.each(ENCODINGS)("in $name", ({ words, encode }) => {
  test("a finding stands at the right place", async () => {
    const before = `  puts("${words}"); return `;
    const text = STALE.replace("(0);", `(0); // ${words}`).replace("  return ", before);
    expect(placesOf(await projectOf({ "a.cpp": encode(text) }).report())).toEqual([
      [5, before.length + 1, before.length + 6],
    ]);
  });

  test("a fix changes no byte outside its edits", async () => {
    const saved = (code: string) => encode(`// ${words}\r\n\f\r${code}\t/* ${words} */`);
    const { folder, workspace } = projectOf({ "a.cpp": saved(REMOVE) });
    workspace.writeFix(await workspace.fix(folder.at("a.cpp")));
    expect(folder.bytes("a.cpp")).toEqual(saved(REMOVE_FIXED));
  });
});

test.each([
  ["CRLF", STALE.replaceAll("\n", "\r\n"), 5],
  ["CR", STALE.replaceAll("\n", "\r").replace("(0);", "(0); // one line"), 5],
  ["mixed line ends", STALE.replace(">\n", ">\r").replace("{\n", "{\r\n"), 5],
  ["no final newline", STALE.trimEnd(), 5],
  ["tabs and form feeds", STALE.replace("int grow", "\fint\tgrow").replace("  return", "\t\freturn"), 5],
  ["a continued line", STALE.replace("v.push_back", "v. \\\r\npush_back"), 6],
  ["a continued comment", STALE.replace("(1);", "(1); // \\\n  return 0;"), 6],
  ["a raw string", STALE.replace("(1);", '(1); puts(R"x(" } )" // NOLINT\n#if 0\n)x");'), 7],
  ["identifiers beyond ASCII", STALE.replaceAll("first", "größe").replace(/\bv\b/g, "表"), 5],
])("a file with %s gives the same finding", async (_, text, line) => {
  expect(placesOf(await projectOf({ "a.cpp": text }).report())).toEqual([[line, 10, 15]]);
});

test("a path may have spaces, accents and an upper-case extension", async () => {
  expect(await projectOf({ "Mes sources/été #1.CPP": STALE }).findings("Mes sources/été #1.CPP")).toHaveLength(1);
});

test("a file reached through a link is reported by that name", async () => {
  const { folder, report } = projectOf({ "real/a.cpp": STALE });
  folder.link("alias", "real");
  const [{ file, related }] = (await report("alias/a.cpp")).findings;
  expect(new Set([file, ...related.map((place) => place.file)])).toEqual(new Set([folder.at("alias/a.cpp")]));
});

test("an untitled buffer is checked", async () => {
  const { workspace } = projectOf({});
  workspace.setText("untitled:Untitled-1", STALE);
  expect(placesOf(await workspace.report("untitled:Untitled-1"))).toEqual([[5, 10, 15]]);
});

test.each([
  [
    "C",
    "#include <stdio.h>\ntypedef struct list { int new; } list;\nstatic inline int class(list* l) { return l->new; }",
  ],
  ["Objective-C", "#import <Foundation/Foundation.h>\n@interface A : NSObject\n- (void)run:(int)x;\n@end"],
])("a header in %s is passed over quietly", async (_, text) => {
  expect(await projectOf({ "a.h": text }).report("a.h")).toMatchObject({ findings: [], notices: [] });
});

describe("what cannot be read", () => {
  function troubled() {
    const project = projectOf({ "binary.h": Buffer.from(Array.from({ length: 4000 }, (_, i) => i * 7)), "huge.h": "" });
    fs.truncateSync(project.folder.at("huge.h"), MAX_FILE_BYTES + 1);
    project.folder.fifo("pipe.h");
    project.folder.link("loop.h", "loop.h");
    return project;
  }

  test.each([
    ["binary.h", "limit", "it holds binary data"],
    ["huge.h", "limit", "it is over the size limit of 32 MiB"],
    ["pipe.h", "unreadable", "it is not a regular file"],
    ["loop.h", "unreadable", "its symbolic links form a cycle"],
    ["gone.h", "unreadable", "no such file or folder"],
  ])("%s gets a notice, and its includer is still checked", async (name, kind, cause) => {
    const { folder, report, findings } = troubled();
    expect((await report(name)).notices).toMatchObject([{ kind, message: `This file was not analysed: ${cause}.` }]);
    folder.write({ "a.cpp": `#include "${name}"\n${STALE}` });
    expect(await findings()).toEqual(["6 warning stale-reference"]);
    const notices = kind === "limit" ? [{ line: 1, message: `This header was not read: ${cause}.` }] : [];
    expect((await report()).notices).toMatchObject(notices);
  });
});

test("headers that include each other, also through a cycle of links, are read once", async () => {
  const { folder, findings } = projectOf({
    "a.cpp": STALE.replace("<vector>", '"a.h"').replace("std::vector<int>", "Ints"),
    "a.h": '#include "again/a.h"\n#include "b.h"\n#include "a.cpp"',
    "b.h": '#include "a.h"\nusing Ints = std::vector<int>;',
  });
  folder.link("again", ".");
  expect(await findings()).toEqual(["5 warning stale-reference"]);
});

test("an internal error outside any function costs one file", async () => {
  const parse = (path: string, text: string) => {
    if (path.endsWith("a.cpp")) throw new Error("planted");
    return parser.parse(path, text);
  };
  const { report, findings } = projectOf({ "a.cpp": STALE, "b.cpp": STALE }, { loadParser: async () => ({ parse }) });
  expect((await report()).notices).toMatchObject([
    { kind: "internal-error", message: expect.stringContaining("planted") },
  ]);
  expect(await findings("b.cpp")).toHaveLength(1);
});
