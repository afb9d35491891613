/** A type or a name resolves to the same thing however it is spelt. */
import { describe, expect, test } from "vitest";
import { MAX_MACRO_DEFINITION_TOKENS } from "../../server/src/semantics/limits";
import { unitOf } from "../support/units";
import { callees, describeType, marksIn, types, variables } from "./marks";

/** Each gives the declarations that it needs, and its way to write the type. */
const SPELLINGS: Record<string, (type: string) => [prelude: string, spelt: string]> = {
  using: (type) => [`using A = ${type};`, "A"],
  typedef: (type) => [`typedef ${type} A;`, "A"],
  "alias of an alias": (type) => [`typedef ${type} B; using A = B;`, "A"],
  "member alias": (type) => [`struct Types { using A = ${type}; };`, "Types::A"],
  "inherited alias": (type) => [`struct Base { using A = ${type}; }; struct Types : Base {};`, "Types::A"],
  "alias template": (type) => ["template <class T> using Same = T;", `Same<${type}>`],
  "using-declaration": (type) => [`namespace n { using A = ${type}; } using n::A;`, "A"],
  "using-directive": (type) => [`namespace n { using A = ${type}; } using /* all */ namespace n;`, "A"],
  "namespace alias": (type) => ["namespace s = std;", type.replaceAll("std::", "s::")],
  decltype: (type) => [`${type} make();`, "decltype(make())"],
  macro: (type) => [`#define A ${type}`, "A"],
  "macro with spaces": (type) => [`#define A ${type.replaceAll("::", " /**/ :: ")}`, "A"],
  "macro for a namespace": (type) => ["#define STD std", type.replaceAll("std::", "STD::")],
  "macro for a template": (type) => ["#define VEC std :: vector", type.replaceAll("std::vector", "VEC")],
  "macro for a bare template": (type) => [
    "using std::vector;\n#define VEC vector",
    type.replaceAll("std::vector", "VEC"),
  ],
  "macro for a last part": (type) => [
    "#define VEC vector\n#define IT iterator",
    type.replace("vector", "VEC").replace("::iterator", "::IT"),
  ],
};

const TYPES = [
  "std::vector<int>",
  "const std::vector<int>&",
  "std::map<int, std::vector<int>>&",
  "std::array<int, 3>",
  "std::string_view",
  "std::span<const int>",
  "std::vector<int>::iterator",
  "std::list<int>::const_reverse_iterator",
  "std::vector<int>::reference",
  "std::unique_ptr<std::string>",
  "const char*",
  "std::size_t",
];

function resolved(prelude: string, type: string, header = "") {
  const unit = unitOf(
    `#include "a.h"
    ${prelude}
    extern ${type} global;
    ${type} function();
    auto trailing() -> ${type};
    struct S { ${type} field; ${type} method(); };
    ${type} f(${type} parameter, S s) {
      ${type} local = unseen;
      decltype(auto) result = function();
      global; //: _
      trailing(); //: _
      s.field; //: _
      s.method(); //: _
      parameter; //: _
      local; //: _
      result; //: _
      static_cast<${type}>(unseen); //: _
    }`,
    { "a.h": header },
  );
  const marks = marksIn(unit);
  const { returnType, returnsReference } = marks[0]!.bound;
  return [
    [describeType(returnType), returnsReference],
    ...marks.map(({ bound, expression }) => [
      describeType(bound.typeOf(expression)),
      bound.variableOf(expression)?.isReference,
    ]),
  ];
}

describe("a type is the same in every place through", () => {
  const direct = TYPES.map((type) => resolved("", type));

  test("no alias, where it is known", () => expect(JSON.stringify(direct)).not.toContain("?"));

  test.each(Object.entries(SPELLINGS))("%s", (_, spell) => {
    expect(TYPES.map((type) => resolved(...spell(type)))).toEqual(direct);
    const inHeader = TYPES.map(spell).map(([prelude, spelt]) => resolved("", spelt, prelude));
    expect(inHeader).toEqual(direct);
  });
});

types(
  "local aliases and directives",
  `namespace app { using Items = std::vector<int>; Items all; }
  void f() {
    namespace s = std;
    namespace t = s;
    using t::list;
    list<int> l;
    l; //: list<int>
  }
  void g() {
    namespace a = app;
    using namespace a;
    Items items;
    items; //: vector<int>
    all; //: vector<int>
  }`,
);

types(
  "a macro for a name is looked up where it is used",
  `#define ITEMS Items
  #define COUNT kCount
  #define TWICE kCount * 2
  #define LOOP LOOP
  constexpr int kCount = 3;
  struct A { using Items = std::vector<int>; ITEMS items; int few[COUNT]; int more[TWICE]; LOOP loop; };
  struct B { using Items = std::list<int>; ITEMS items; };
  void f(A a, B b) {
    a.items; //: vector<int>
    b.items; //: list<int>
    a.few; //: array<int, 3>
    a.more; //: array<int, 6>
    a.loop; //: ?
  }`,
);

types(
  "template arguments are deduced through an alias template",
  `template <class V> using ByName = std::map<std::string, V>;
  template <class T> using Ref = T&;
  template <class T> T& any(ByName<T>& map);
  template <class T> T& same(Ref<T> value);
  template <class C> auto first(C& c) -> Ref<decltype(c.front())>;
  void f(std::map<std::string, std::list<int>> map, const std::vector<int> v) {
    any(map); //: list<int>
    same(v); //: const vector<int>
    first(v); //: const int
  }`,
);

types(
  "only a template's own name deduces its arguments",
  `template <class T, int N> void f(int x) {
    using Row = std::array<T, N>;
    using set = std::set<int>;
    Row row{x};
    row; //: array<?>
    0, Row{x}; //: array<?>
    0, std::array<T, N>{x}; //: array<?>
    0, std::array{x}; //: array<int, 1>
    0, set(); //: set<int>
  }`,
);

types(
  "a flexible array member through an alias",
  `typedef char Tail[1];
  struct Packet { Tail tail; };
  void f(Packet p) {
    p.tail; //: array<char>
  }`,
);

types(
  "comments in an initializer do not hide an array's length",
  `void f() {
    int a[] = {1, /* #2 "two" ... [1] = */ 2};
    int b[] = {1, [5] /**/ = 2};
    a; //: array<int, 2>
    b; //: array<int>
  }`,
);

types(
  "comments do not choose between the branches of an #if",
  `#if REAL
  struct Log { std::vector<int> lines; int level; };
  #else
  struct Log { /* A stand-in for builds without logging, which keeps no line at all. */ int level; };
  #endif
  void f(Log log) {
    log.lines; //: vector<int>
  }`,
);

types(
  "a namespace's own name for a number hides the standard's",
  `namespace app {
    using time_t = std::string;
    void f(time_t t) {
      time_t u;
      u; //: string
    }
  }
  typedef unsigned __compiler_specific size_t;
  void g(time_t t, size_t n) {
    t; //: long
    n; //: size
  }`,
);

types(
  "a trait is found beside other open namespaces",
  `using namespace std::chrono;
  using namespace std;
  void f(decay_t<const vector<int>&> v) {
    v; //: vector<int>
  }`,
);

types(
  "a line continuation does not hide a declaration in a header",
  `#include "a.h"
  void f(Items items) {
    items; //: vector<int>
  }`,
  { "a.h": "namespace n { using It\\\nems = std::vector<int>; }\nusing \\\n namespace n;" },
);

callees(
  "calls through aliases",
  `namespace s = std;
  struct Store { void grow(); };
  using Alias = Store;
  void Alias::grow() { /* grows */ }
  struct Derived : Unseen {
    void f(int* p, Store store) {
      using std::next;
      next(p); //: intrinsic next
      s::unlisted(); //: ?
      store.grow(); //: grows in main.cpp
    }
  };`,
);

variables(
  "a test's fixture is known by the framework's macro, and through a project's macro for it",
  `struct Fixture { int total; };
  #define SLOW_TEST(name, fixture) TEST_F(fixture, name)
  SLOW_TEST(Pops, Fixture) {
    total; //: field
  }
  DEFINE_F(Fixture, Pops) {
    total; //: global
  }`,
);

types(
  "whitespace and strings in macros do not decide whether they are expanded",
  `#if A
  #define MAKE(x) (note("return"), std::to_string(x))
  #else
  #define MAKE(x) (note(""), std :: to_string(x))
  #endif
  #define PADDED std::string(${" ".repeat(20_000)})
  #define HUGE std::string(${"1 + ".repeat(MAX_MACRO_DEFINITION_TOKENS / 2)} 1, 'x')
  void f() {
    MAKE(1); //: string
    PADDED; //: string
    HUGE; //: ?
  }`,
);

types(
  "a macro for the name that is declared",
  `#define STORE Store
  #define ITEMS FIELD
  #define FIELD items
  #define ARGUMENT store
  #define WIDE long
  struct STORE { std::vector<unsigned WIDE> ITEMS; };
  void f(Store ARGUMENT) {
    store.items; //: vector<size>
    ARGUMENT.ITEMS; //: vector<size>
  }`,
);
