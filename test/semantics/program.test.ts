import { describe, expect, test } from "vitest";
import { MAX_INCLUDE_DEPTH } from "../../server/src/semantics/limits";
import type { Unit } from "../../server/src/semantics/model";
import { MemoryProject, unitOf } from "../support/units";
import { callees, describeType, marksIn, types } from "./marks";

const typesIn = (unit: Unit) => marksIn(unit).map(({ bound, expression }) => describeType(bound.typeOf(expression)));
const bindAll = (unit: Unit) => unit.functions.map((definition) => definition.bind());
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

describe("edits", () => {
  const main = `#include "a.h"
    void f(Items items) {
      items; //: marked
    }
    void g() { int n = 1; }`;

  test("an edit in a body rebinds that body alone", () => {
    const project = new MemoryProject({ "main.cpp": main, "a.h": "" });
    const before = bindAll(project.unit("main.cpp"));
    project.edit("main.cpp", main.replace("n = 1", "n = 12"));
    const after = bindAll(project.unit("main.cpp"));
    expect(after.map((bound, position) => bound === before[position])).toEqual([true, false]);
  });

  test("a change to an indirect header reaches its users, and no other file", () => {
    const project = new MemoryProject({
      "main.cpp": main,
      "other.cpp": "void h() {}",
      "a.h": '#include "b.h"',
      "b.h": "using Items = std::vector<int>;",
    });
    expect(typesIn(project.unit("main.cpp"))).toEqual(["vector<int>"]);
    const [other] = bindAll(project.unit("other.cpp"));
    project.edit("b.h", "using Items = std::list<int>;");
    expect(typesIn(project.unit("main.cpp"))).toEqual(["list<int>"]);
    expect(bindAll(project.unit("other.cpp"))[0]).toBe(other);
  });

  test("a header that was checked before anything included it still passes changes on", () => {
    const project = new MemoryProject({ "main.cpp": main, "a.h": '#include "b.h"', "b.h": "using Items = int;" });
    project.unit("a.h");
    project.edit("b.h", "using Items = std::vector<int>;");
    expect(typesIn(project.unit("main.cpp"))).toEqual(["vector<int>"]);
    project.edit("b.h", "using Items = std::list<int>;");
    expect(typesIn(project.unit("main.cpp"))).toEqual(["list<int>"]);
  });

  test("an edit in a body reaches the callers that deduced its return type", () => {
    const header = "std::vector<int> v; std::list<int> l;\nauto& items() { return v; }";
    const project = new MemoryProject({
      "main.cpp": '#include "a.h"\nvoid f() { items(); //: marked\n}',
      "a.h": header,
    });
    expect(typesIn(project.unit("main.cpp"))).toEqual(["vector<int>"]);
    project.edit("a.h", header.replace("return v", "return l"));
    expect(typesIn(project.unit("main.cpp"))).toEqual(["list<int>"]);
  });

  test("another source file is read only for a definition, and anew once it has changed", () => {
    const project = new MemoryProject({
      "main.cpp": '#include "a.h"\nvoid f() { run(); //: marked\n}',
      "a.h": "void run();",
      "a.cpp": "",
    });
    const callee = () => {
      const { bound, expression } = marksIn(project.unit("main.cpp"))[0]!;
      const found = expression.kind === "call" ? bound.calleeOf(expression) : undefined;
      return found?.kind === "function" ? found.symbol : undefined;
    };
    expect(callee()?.name).toBe("run");
    expect(project.opened).not.toContain("a.cpp");
    const definition = () => project.unit("main.cpp").project.definitionOf(callee()!);
    expect(definition()).toBeUndefined();
    project.edit("a.cpp", "void run() {}");
    expect(definition()?.file.path).toBe("a.cpp");
  });
});

describe("cycles and depth", () => {
  types(
    "includes that go round",
    `
    #include "a.h"
    void f(A a) {
      a.b.items; //: vector<int>
    }`,
    { "a.h": '#include "b.h"\nstruct A { B b; };', "b.h": '#include "a.h"\nstruct B { std::vector<int> items; };' },
  );

  types(
    "aliases, bases, variables and functions that go round",
    `
    typedef B A; typedef A B;
    struct C : D {}; struct D : C {};
    namespace n = m; namespace m = n;
    struct Loop { Loop operator->(); };
    auto again() { return again(); }
    template <class T> using Self = Self<T>;
    void f(A a, C c, n::X x, Loop loop, Self<int> self) {
      auto y = y + 1;
      a; //: ?
      c.missing; //: ?
      x; //: ?
      y; //: ?
      loop->field; //: ?
      again(); //: ?
      self; //: ?
    }`,
  );

  types(
    "templates that grow without end",
    `
    template <class T> struct Tree : Tree<Tree<T>>, Tree<T*> { std::vector<int> own; };
    template <class T> auto deeper(T t) { return deeper(&t) + deeper(std::make_pair(t, t)); }
    void f(Tree<int> tree) {
      tree.missing; //: ?
      deeper(1); //: ?
      tree.begin(); //: ?
      tree.next->own[0]; //: ?
      tree.own; //: vector<int>
    }`,
  );

  types(
    "types that double at each step",
    `
    using T0 = int;
    ${lines(60, (n) => `using T${n + 1} = std::pair<T${n}, T${n}>;`)}
    void f(T60 t) {
      auto p0 = 1;
      ${lines(60, (n) => `auto p${n + 1} = std::make_pair(p${n}, p${n});`)}
      (true ? p60 : t) == 1; //: bool
      std::make_pair(1, true ? p60 : p60).first; //: int
    }`,
  );

  types(
    "a chain too long to follow is unknown, and costs nothing else",
    `
    using T0 = std::vector<int>;
    ${lines(3000, (n) => `using T${n + 1} = T${n};`)}
    void f(T3000 far, T0 near) {
      far; //: ?
      near; //: vector<int>
    }`,
  );

  types(
    "function templates that each call the last twice",
    `
    template <class T> auto f0(T t) { return t; }
    ${lines(100, (n) => `template <class T> auto f${n + 1}(T t) { return f${n}(t) + f${n}(t); }`)}
    void f() {
      f100(1); //: ?
      f0(f0(f0(f0(f0(f2(1)))))); //: int
    }`,
  );

  callees(
    "macros that go round",
    `
    #define PING(x) PONG(x)
    #define PONG(x) PING(x)
    void f() {
      PING(1); //: ?
    }`,
  );

  test("includes past the limit get a notice", () => {
    const headers = Array.from({ length: MAX_INCLUDE_DEPTH + 1 }, (_, n) => [`${n}.h`, `#include "${n + 1}.h"`]);
    const { notices } = unitOf('#include "0.h"', Object.fromEntries(headers));
    expect(notices).toEqual([expect.objectContaining({ kind: "limit", message: expect.stringContaining("200") })]);
  });
});
