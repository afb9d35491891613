import { describe, expect, test } from "vitest";
import { print } from "./print";
import { bodies, bodiesOf, parse, statements } from "./support";

test.each([
  ["int *a, &b = c, d[2][3];", "let a: ptr(int), b: ref(int) = c, d: array(array(int, 3), 2);"],
  ["vector<int> v(n);", "let v: vector<int>(n);"],
  ["auto it(o);", "let it: auto(o);"],
  ["T& r(v[0]);", "let r: ref(T)(v[0]);"],
  ["T const* const p{q};", "let p: const ptr(const T){q};"],
  ["static constexpr int N = 3;", "let static N: const int = 3;"],
  ["const auto& [a, b] = *it;", "let [a, b]: ref(const auto) = (*it);"],
  ["auto [a, b] = f();", "let [a, b]: auto = f();"],
  ["typename C::iterator i = {}, j;", "let i: C::iterator = {}, j: C::iterator;"],
  ["decltype(m)::iterator it;", "let it: decltype(m)::iterator;"],
  ["auto p = f<A, B>(1), q = a < b;", "let p: auto = f<A, B>(1), q: auto = (a < b);"],
  ["int (&row)[3] = grid[0];", "let row: ref(array(int, 3)) = grid[0];"],
  ["DWORD N = 1; T MAX_SIZE = 2;", "let N: DWORD = 1; let MAX_SIZE: T = 2;"],
  ["using V = vector<int>; typedef V::iterator I;", "let alias V = vector<int>; let alias I = V::iterator;"],
  ["struct S { int x; } s;", "let class S { x: int }, s: S;"],
  ["ok && run(x);", "(ok && run(x));"],
  ["f(*p)[0] = 1;", "(f((*p))[0] = 1);"],
  ["std::tie(a, b) = f();", "(std::tie(a, b) = f());"],
  ["ns::table[k];", "ns::table[k];"],
  ["ns::table[k] = 1;", "(ns::table[k] = 1);"],
  ["emit f(v);", "f(v);"],
  [
    "if (auto it = m.find(k); it != e) a(); else if (b) c();",
    "if let it: auto = m.find(k); (it != e) then a(); else if b then c();",
  ],
  ["if (T* p = get()) {}", "if p: ptr(T) = get() then {}"],
  ["if (a & b) x = 1;", "if (a & b) then (x = 1);"],
  ["if constexpr (A) [[likely]] {}", "if constexpr A then {}"],
  ["if consteval { a(); } else { b(); }", "if opaque() then { a(); } else { b(); }"],
  ["for (;;) break;", "for [_ | _ | _] break"],
  ["for (int i = 0; i < n; ++i) ;", "for [let i: int = 0; | (i < n) | (++i)] empty"],
  ["for (auto c = f(); auto& [k, v] : c) {}", "for [let c: auto = f(); [k, v]: ref(auto) in c] {}"],
  ["for (Item x : {a, b}) {}", "for [x: Item in {a, b}] {}"],
  ["for (const struct Item* x : a ? b : c) {}", "for [x: ptr(const Item) in (a ? b : c)] {}"],
  ["do x(); while (a);", "do x(); while a"],
  ["switch (k) { case A::B: f(); [[fallthrough]]; default: ; }", "switch k { case A::B; f(); empty case _; empty }"],
  ["again: goto again;", "again: goto again;"],
  [
    "try { a(); } catch (const E& e) {} catch (...) { throw; }",
    "try { a(); } catch e: ref(const E) {} catch _ { throw(_); }",
  ],
  ["foreach (const T& x, v) { f(x); }", "foreach [x: ref(const T) in v] { f(x); }"],
  ["BOOST_FOREACH (x, v) f(x);", "BOOST_FOREACH [x in v] f(x);"],
  ["forever { f(); }", "while forever { f(); }"],
  ['SECTION("x") { f(); }', 'macro SECTION("x") { f(); }'],
  ["  Q_UNUSED(x)\n  f();", "Q_UNUSED(x); f();"],
  ['asm volatile("nop" : "=r"(x));', "opaque((&x));"],
])("%s", (code, tree) => expect(statements(code)).toBe(tree));

test("member initializers and a function's own try", () => {
  const [body] = bodiesOf(parse("A::A() try : ns::Base<int, 2>(1), v{2, 3} { f(); } catch (...) {}"));
  expect(body.memberInitializers.map(({ name, initializer }) => [name.name, initializer.arguments.length])).toEqual([
    ["Base", 1],
    ["v", 2],
  ]);
  expect(print(body.block)).toBe("{ try { f(); } catch _ {} }");
});

describe("#if", () => {
  test.each([
    ["#ifdef A\na();\n#elif B > 1\nb();\n#else\nc();\n#endif", "#defined(A) { a(); } #B>1 { b(); } #else { c(); }"],
    ["#ifndef A\na();\n#endif\n#if !defined A\nb();\n#endif", "#!defined(A) { a(); } #!defined(A) { b(); }"],
    ["#if 0\nit's } junk (\n#else\na();\n#endif", "a();"],
    ["#if 0\nx\n#elif A\na();\n#endif", "#A { a(); }"],
    ["#if A\nif (a) {\n#else\nif (b) {\n#endif\nf();\n}", "if a then { f(); }"],
    ["if (a\n#if A\n&& b\n#endif\n) f();", "if (a && b) then f();"],
    ["if (a) f();\n#if A\nelse if (b) g();\n#endif\nelse h();", "if a then f(); else if b then g(); else h();"],
    ["f(1,\n#if A\n2\n#else\n3\n#endif\n);", "f(1, 2);"],
    ["T t[] = {\n#if A\n{1}\n#else\n{2}\n#endif\n};", "let t: array(T, _) = {{1}};"],
  ])("%j", (code, tree) => expect(statements(code)).toBe(tree));

  test("two signatures share one body", () => {
    expect(bodies("#if A\nvoid f(int) {\n#else\nvoid f() {\n#endif\n  a();\n}\nvoid g() { b(); }")).toEqual([
      "a();",
      "b();",
    ]);
  });
});

describe("half-typed code costs one statement", () => {
  test.each([
    ["v.erase(it)", "broken"],
    ["v.erase(it", "broken"],
    ["v.erase(it;", "broken"],
    ["v.erase(it));", "broken"],
    ["it->", "broken"],
    ["it", "broken"],
    ["auto x = ;", "let x: auto = broken;"],
    ["std::vector<", "broken"],
    ['log("abc', "broken"],
    ["if (a", "broken"],
    ["for (auto it = v.begin(); it !=", "broken"],
    ["if (a {\n    g();\n  }", "broken"],
    ["if (a) {\n    g();", "if a then { g(); }"],
    ["if (a)\n    g();\n  }", "if a then g();"],
    ["else g();", "broken"],
  ])("%j", (line, tree) => {
    const text = `namespace n {\nvoid f() {\n  before();\n  ${line}\n  after(1);\n}\nvoid g() {\n  other();\n}\n}`;
    expect(bodies(text)).toEqual([`before(); ${tree} after(1);`, "other();"]);
  });

  test("a function that is not closed ends before the next", () => {
    expect(bodies("namespace n {\nvoid f() {\n  a();\n\nvoid g() {\n  b();\n}\n}")).toEqual(["a();", "b();"]);
  });

  test.each(["{ a();", "a();\n  }"])("a repaired brace is still an error: %j", (line) => {
    const file = parse(`void f() {\n  ${line}\n}\nvoid g() {\n  b();\n}`);
    expect(bodiesOf(file).map(({ errors }) => errors)).toEqual([1, 0]);
    expect(file.notices.map(({ kind }) => kind)).toEqual(["parse-error"]);
  });

  test("errors are counted and placed", () => {
    const file = parse("void f() {\n  a(;\n  b();\n}");
    expect(bodiesOf(file)[0].errors).toBe(1);
    expect(file.notices.map(({ kind, start }) => [kind, file.positionAt(start).line])).toEqual([["parse-error", 2]]);
  });
});

test("structured exception handling", () => {
  expect(statements("__try { a(); } __except (filter()) { b(); }")).toBe("try { a(); } catch _ { b(); }");
  expect(statements("__try { a(); } __finally { b(); }")).toBe("{ { a(); } { b(); } }");
});
