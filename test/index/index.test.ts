import { describe, expect, it } from "vitest";
import { indexFile } from "../../server/src/index/fileIndex";
import { IndexTables } from "../../server/src/index/indexTables";
import { MergedIndex } from "../../server/src/index/mergedIndex";
import { MAX_CALL_DISTANCE } from "../../server/src/index/model";
import { lastName } from "../../server/src/semantics/declarationIndex";
import { parser } from "../support/parser";
import { MemoryProject } from "../support/units";

const indexOf = (texts: Record<string, string>) => new MemoryProject(texts).project().index;

function tablesOf(texts: Record<string, string>) {
  const tables = new IndexTables();
  for (const [path, text] of Object.entries(texts)) tables.set(path, indexFile(parser.parse(path, text)));
  return tables;
}

describe("the project index", () => {
  it("finds definitions by name and owner, in the order of their paths", () => {
    const index = indexOf({
      "z.cpp": "void ui::Widget::draw() {} Widget::~Widget() {} int Widget::operator()(int) { return 0; }",
      "a.cpp": "void draw() {}",
      "inline.h": "struct Widget { void draw() {} };",
      "declared.h": "void draw();",
    });
    expect(index.filesDefining("draw", "Widget")).toEqual(["z.cpp"]);
    expect(index.filesDefining("draw", undefined)).toEqual(["a.cpp", "inline.h", "z.cpp"]);
    expect(index.filesDefining("~Widget", "Widget")).toEqual(["z.cpp"]);
    expect(index.filesDefining("operator()", "Widget")).toEqual(["z.cpp"]);
  });

  it("finds bases, also in template arguments, aliases and macros", () => {
    const index = indexOf({
      "a.h": "struct A : public ui::Base {};",
      "b.h": "namespace n { struct Outer { class B : Mixin<Base> {}; }; }",
      "c.h": "using C = Base;",
      "d.h": "typedef Base D;",
      "e.h": "struct E : PARENT {};",
      "macro.h": "#define PARENT Base\nstruct Base { Base* next; };",
    });
    expect(index.filesDeriving("Base")).toEqual(["a.h", "b.h", "c.h", "d.h", "e.h"]);
  });

  it("numbers bodies as a unit does, and reads neither comments nor strings", () => {
    const project = new MemoryProject({
      "macros.h": "#define INNER(x) items.clear()\n#define OUTER INNER(1); OUTER\n#define OTHER(items) items",
      "a.cpp": `
        void quiet() { /* items */ log("items"); OTHER(1); }
        namespace n { struct S { S() : items(1) {} void declared(); struct T { void nested() { items++; } }; }; }
        void expands() { OUTER; }`,
    });
    const { functions } = project.unit("a.cpp");
    const bodies = project.project().index.bodiesMentioning("items");
    expect(bodies.map(({ ordinal }) => lastName(functions[ordinal]!.declaration.name))).toEqual([
      "S",
      "nested",
      "expands",
    ]);
  });

  it("counts calls up to the limit, through recursion", () => {
    const chain = Array.from({ length: 12 }, (_, i) => `void f${i + 1}() { f${i}(); f${i + 1}(); }`);
    const index = indexOf({ "a.cpp": chain.join("\n") });
    expect(index.callDistance("f0", ["f0"])).toBe(0);
    expect(index.callDistance(`f${MAX_CALL_DISTANCE}`, ["f0"])).toBe(MAX_CALL_DISTANCE);
    expect(index.callDistance(`f${MAX_CALL_DISTANCE + 1}`, ["f0"])).toBe(Infinity);
    expect(index.callDistance("f7", ["f0", "f5"])).toBe(2);
    expect(index.callDistance("f1", ["f5"])).toBe(Infinity);
    expect(index.callDistance("unknown", ["f0"])).toBe(Infinity);
  });

  it("follows edits and deletions, and keeps its version over an edit that changes no word", () => {
    const tables = tablesOf({ "a.cpp": "void a() { b(); }", "b.cpp": "#define M c()\nvoid b() { M; }" });
    const index = new MergedIndex([tables]);
    expect(index.callDistance("a", ["c"])).toBe(2);
    const { version } = index;
    tables.set("a.cpp", indexFile(parser.parse("a.cpp", "void a() {\n  b(1); // c\n}")));
    expect(index.version).toBe(version);
    tables.set("b.cpp", indexFile(parser.parse("b.cpp", "void b() { M; }")));
    expect(index.callDistance("a", ["c"])).toBe(Infinity);
    tables.delete("a.cpp");
    expect(index.bodiesMentioning("b")).toEqual([]);
    expect(index.filesDefining("a", undefined)).toEqual([]);
  });

  it("merges its layers", () => {
    const base = tablesOf({ "a.cpp": "void a() { x(); }", "c.cpp": "void c() { x(); }" });
    const index = new MergedIndex([base, tablesOf({ "b.cpp": "void b() { x(); }" })]);
    expect(index.bodiesMentioning("x").map(({ path }) => path)).toEqual(["a.cpp", "b.cpp", "c.cpp"]);
  });
});
