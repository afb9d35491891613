import { expect, test } from "vitest";
import { declarations, parse } from "./support";

test.each([
  ["namespace a::b { inline namespace v1 { int x; } }", "namespace a::b { namespace _ { x: int } }"],
  ['extern "C" { void f(void); }', "namespace _ { fn f() -> void; }"],
  [
    "namespace fs = std::filesystem; using namespace std; using a::b;",
    "namespace fs = std::filesystem usingNamespace std using a::b",
  ],
  ["template <class T, int N = 2> using A = std::array<T, N>;", "template<T, N = 2> alias A = std::array<T, N>"],
  [
    "typedef std::map<int, V> M, *P; typedef void (*F)(int);",
    "alias M = std::map<int, V> alias P = ptr(std::map<int, V>) alias F = ?",
  ],
  ["typedef struct { int x; } S;", "class S { x: int }"],
  ["class A; enum class E : int; struct B* p;", "p: ptr(B)"],
  ["enum class E : char { A, B = A + 1 };", "enum class E {A, B = (A + 1)}"],
  [
    "struct A final : public B<int, C>, virtual D { unsigned x : 3, y : 2; mutable V v{1}; };",
    "class A : B<int, C>, D { x: unsigned y: unsigned mutable v: V{1} }",
  ],
  [
    "struct A { explicit A(int n = 0) : v{n}, w(n) {} virtual ~A() = default; };",
    "class A { fn A(n: int = 0) {…} virtual fn ~A(); }",
  ],
  [
    "struct A { T& operator[](int) const; operator bool() const; bool operator<(A); void operator()(); };",
    "class A { const fn operator[](_: int) -> ref(T); const fn operator bool(); fn operator<(_: A) -> bool; fn operator()() -> void; }",
  ],
  [
    "struct A { void f() override; void g() final; friend class B; friend void h(); };",
    "class A { virtual fn f() -> void; fn g() -> void; }",
  ],
  [
    "template <class T> template <class U> auto A<T>::f(U&&... u) -> T* {}",
    "template<T, U> variadic fn A<T>::f(u: rref(U)) -> ptr(T) {…}",
  ],
  [
    "template <template <class> class C, class D = E<int>> requires X<C> && (Y) void f() {}",
    "template<C, D = E<int>> fn f() -> void {…}",
  ],
  ["A::A() {} A::~A() {} ::n::B A::f() {}", "fn A::A() {…} fn A::~A() {…} fn A::f() -> ::n::B {…}"],
  [
    "static std::vector<int> v(10), w; int A::n = 1;",
    "static v: std::vector<int>(10) static w: std::vector<int> A::n: int = 1",
  ],
  [
    "void f(std::function<void(int)> g, int (*h)(int), int a[], ...);",
    "variadic fn f(g: std::function<?>, h: ?, a: array(int, _)) -> void;",
  ],
  [
    "[[noreturn]] void a(); void b() __attribute__((noreturn)); MY_NORETURN void c();",
    "noreturn fn a() -> void; noreturn fn b() -> void; noreturn fn c() -> void;",
  ],
  ["#define DIES [[noreturn]]\nDIES void a();", "noreturn fn a() -> void;"],
  ["class API Foo { int x; }; struct API Bar : Foo {};", "class Foo { x: int } class Bar : Foo {}"],
  ["QT_BEGIN_NAMESPACE\nclass A {};\nQT_END_NAMESPACE\nB b;", "class A {} b: B"],
  [
    "struct A { V v GUARDED_BY(m); HANDLE h GUARDED_BY(m); void g() REQUIRES(m) {} };",
    "class A { v: V h: HANDLE fn g() -> void {…} }",
  ],
  [
    "class A {\n  Q_OBJECT\n  Q_PROPERTY(int x READ x)\n  V v;\nsignals:\n  void s();\npublic slots:\n  void t();\n};",
    "class A { v: V fn s() -> void; fn t() -> void; }",
  ],
  [
    "API const V& WINAPI get(); API ::n::V make(); BOOL ok();",
    "fn get() -> ref(const V); fn make() -> ::n::V; fn ok() -> BOOL;",
  ],
  ["struct URL { URL(int); API URL(); DISALLOW_COPY(URL); };", "class URL { fn URL(_: int); fn URL(); }"],
  ['TEST_F(Suite, name) {} TEST_CASE("x", "[y]") {}', 'fn TEST_F(#Suite|name) {…} fn TEST_CASE(#"x"|"[y]") {…}'],
  ["void f(V v = {});", "fn f(v: V = {}) -> void;"],
  ["export module m;\nimport std;\nexport int f() {}\nexport { int x; }", "fn f() -> int {…} x: int"],
  ["struct A { void f(this A& self) {} };", "class A { fn f(self: ref(A)) -> void {…} }"],
  ["#ifdef A\nint a;\n#else\nlong a;\n#endif", "a: int a: long"],
  ["struct A { int x; }\nvoid f() {}", "class A { x: int } fn f() -> void {…}"],
  ["struct A {\n  std::vector<\n  V v\n  W w;\n};", "class A { v: V w: W }"],
  ["void f(int a,\nvoid g() {}", "fn g() -> void {…}"],
  ["struct A {\n  int x =\n  void g() {}\n};", "class A { x: int = broken fn g() -> void {…} }"],
  ["struct stat info{}; struct API Tag {};", "info: stat{} class Tag {}"],
  ["void f(T* absl_nonnull p, U* NONNULL const q);", "fn f(p: ptr(T), q: const ptr(U)) -> void;"],
  ["auto f = [](int x) { return x; };", "f: auto = [](x: int) { return x; }"],
  ["some_api Result<int> A::f(int n) {}", "fn A::f(n: int) -> Result<int> {…}"],
])("%j", (code, tree) => expect(declarations(code)).toBe(tree));

test("a field may be named like one of Qt's labels", () => {
  const named = (name: string) => declarations(`struct A { Q_OBJECT public slots: int ${name}; signals: void f(); };`);
  for (const name of ["slots", "signals"]) expect(named(name)).toBe(named("other").replace("other", name));
});

test("a `#` on a continued line starts no directive", () => {
  expect([...parse("int a = 1 \\ \r\n#define A 1\n#define B 2\n").macros.keys()]).toEqual(["B"]);
});

test("parameters may follow the macro that names a function", () => {
  const [declaration] = parse("BENCHMARK_F(Fixture, grow)(State& state) { run(state); }").declarations;
  expect(declaration).toMatchObject({
    macroArguments: ["Fixture", "grow"],
    parameters: [{ name: { name: "state" } }],
    body: { start: 41 },
  });
});
