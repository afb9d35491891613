/** An edit outside the bodies costs only the functions that it may bear on, and gives a fresh analysis's report. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { RUNS } from "./runs";
import { projectOf, workspaceIn } from "./workspaces";

const HEADER = `#include <vector>
struct Hidden;
struct Shelf {
  std::vector<int> books;
  Hidden* hidden;
  void restock();
  void tidy() { restock(); }
};`;

const holding = (name: string, container: string, action: string) =>
  `int ${name} { auto& first = ${container}.at(0); ${action}; return first; }`;

/** Each line of the file, with what it may become. With the first of each there is no finding, and each other brings one. */
const LINES = [
  ['#include "shelf.h"'],
  ["#define GROW(c) c.size()", "#define GROW(c) c.push_back(1)"],
  ["using Items = std::deque<int>;", "using Items = std::vector<int>;"],
  ["using Alias = Items;"],
  ["struct Hidden { std::deque<int> notes; };", "struct Hidden { std::vector<int> notes; };"],
  ["struct Box { std::deque<int> parts; };", "struct Box { std::vector<int> parts; };"],
  ["std::deque<int> one, two;", "std::vector<int> one, two;"],
  ["const int kLast = 2;", "const int kLast = 3;"],
  ["std::deque<int>& source();", "std::vector<int>& source();"],
  ["auto& viaAuto() { return source(); }"],
  ["void inner(std::vector<int>& v) { }", "void inner(std::vector<int>& v) { v.clear(); }"],
  ["void outer(std::vector<int>& v) { inner(v); }"],
  ["", "void Shelf::restock() { books.clear(); }"],
  ["namespace other { void drop(std::vector<int>& v) { v.clear(); } }"],
  ["", "using namespace other;", "using other::drop;"],
  ["struct Ring { std::vector<int> slots; using It = std::vector<int>::iterator;"],
  ["", "It begin() { return slots.begin(); } It end() { return slots.end(); }"],
  ["};"],
  [holding("byMacro(std::vector<int>& v)", "v", "GROW(v)")],
  [holding("byAlias(Alias& v)", "v", "v.push_back(1)")],
  [holding("byHeader(Shelf& s)", "s.hidden->notes", "s.hidden->notes.push_back(1)")],
  ["int byBinding(Box& box) { auto& [all] = box; auto& first = all.at(0); all.push_back(1); return first; }"],
  [holding("bySecondName()", "two", "two.push_back(1)")],
  ["int byConstant() { int cells[3] = {}; return cells[kLast]; }"],
  ["int byDeduction() { auto& v = viaAuto(); auto& first = v.at(0); v.push_back(1); return first; }"],
  [holding("byCallee(std::vector<int>& v)", "v", "outer(v)")],
  [holding("byDefinition(Shelf& s)", "s.books", "s.tidy()")],
  [holding("byDirective(std::vector<int>& v)", "v", "drop(v)")],
  ["void byRange(Ring& ring) { for (int x : ring) ring.slots.push_back(x); }"],
];
const CHANGES = LINES.flatMap((versions, line) =>
  versions.length > 1 ? versions.map((text) => ({ line, text })) : [],
);

function start() {
  const { folder, workspace } = projectOf({ "shelf.h": HEADER, "shelf.cpp": "" });
  const path = folder.at("shelf.cpp");
  const lines = LINES.map(([first]) => first);
  const change = async ({ line, text }: { line: number; text: string }) => {
    lines[line] = text;
    const fresh = workspaceIn(folder);
    for (const each of [workspace, fresh]) each.setText(path, lines.join("\n"));
    const report = await workspace.report(path, { fixes: true });
    expect(report).toEqual(await fresh.report(path, { fixes: true }));
    const read = (await workspace.check(path)).analysis?.functions ?? [];
    return {
      findings: report.findings.length,
      read: read.map(({ facts }) => facts.function.definition.declaration.name.parts[0].name),
    };
  };
  return { change, workspace, folder, opened: change({ line: 0, text: lines[0] }) };
}

test.each(CHANGES.filter(({ line, text }) => text !== LINES[line][0]))("$text brings its finding", async (edit) => {
  const { change, opened } = start();
  expect((await opened).findings).toBe(0);
  expect((await change(edit)).findings).toBe(1);
  expect((await change({ line: edit.line, text: LINES[edit.line][0] })).findings).toBe(0);
});

test("any series of such edits", async () => {
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...CHANGES), { maxLength: 8 }), async (edits) => {
    const { change, opened } = start();
    await opened;
    for (const edit of edits) await change(edit);
  });
  await fc.assert(property, RUNS(25));
});

test("only the functions that an edit may bear on are read again", async () => {
  const { change, opened } = start();
  expect((await opened).read.length).toBeGreaterThan(10);
  const withAlias = async (text: string) => (await change({ line: 3, text })).read;
  expect(await withAlias("using Alias = Items; // A comment.")).toEqual([]);
  expect(await withAlias("using Alias = Items; int added(int* p) { return p[0]; }")).toEqual(["added"]);
  expect(await withAlias("using Alias = std::list<int>;")).toEqual(["byAlias"]);
});

test("a change to a header counts for the functions that an edit had passed over", async () => {
  const { change, opened, workspace, folder } = start();
  await opened;
  await change({ line: 3, text: "using Alias = Items; // A comment." });
  folder.write({ "shelf.h": HEADER.replace("restock(); }", "books.clear(); }") });
  workspace.filesChanged([folder.at("shelf.h")]);
  expect((await change({ line: 3, text: "using Alias = Items;" })).findings).toBe(1);
});
