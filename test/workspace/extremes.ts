/** Generated sources that strain one dimension each. */
export const repeat = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("");

const inFunction = (body: string) =>
  `int strained(std::vector<int>& v, std::map<int, int>& m, int x) {\nv.clear();\n${body}\nreturn x;\n}\n`;
const inLoop = (body: string) => inFunction(`for (auto it = m.begin(); it != m.end();) {\n${body}\n++it;\n}`);
const using = (type: string) =>
  `int strainedType(${type}& t) { auto it = t.begin(); t.erase(it); return *it + t.next->v[0]; }\n`;

/** The text of `a.cpp`, or several files. */
export type Generated = string | Record<string, string>;

export const EXTREMES: Record<string, () => Generated> = {
  "50,000 nested blocks": () => inFunction(`${"{".repeat(50_000)} v.pop_back(); ${"}".repeat(50_000)}`),
  "50,000 nested parentheses": () => inFunction(`x = ${"(".repeat(50_000)}v[0]${")".repeat(50_000)};`),
  "50,000 nested namespaces": () => `${"namespace n {".repeat(50_000)}${"}".repeat(50_000)}\n`,
  "5,000 nested lambdas": () => inFunction(`${"[&] {".repeat(5_000)} v.pop_back(); ${"}();".repeat(5_000)}`),
  "5,000 nested template arguments": () => using(`${"std::vector<".repeat(5_000)}int${">".repeat(5_000)}`),
  "100 nested loops": () =>
    inFunction(`${repeat(100, (i) => `for (auto i${i} = m.begin(); i${i} != m.end(); ++i${i})\n`)} v.push_back(x);`),
  "a sum of 50,000 terms": () => inFunction(`x = ${"x + ".repeat(50_000)}1;`),
  "a sum of 5,000 terms": () => inFunction(`x = ${"x + ".repeat(5_000)}1;`),
  "a condition of 3,000 terms": () =>
    inFunction(`if (${repeat(3_000, (i) => `x == ${i} || `)}v.empty()) v.push_back(1);`),
  "a chain of 3,000 calls": () => inFunction(`builder${".add(x)".repeat(3_000)};`),
  "2,000 branches that each erase": () => inLoop(repeat(2_000, (i) => `if (test(${i})) it = m.erase(it);\n`)),
  "2,000 else-ifs that each erase": () => inLoop(`${repeat(2_000, (i) => `if (x == ${i}) m.erase(it); else\n`)};`),
  "2,000 cases that each erase": () =>
    inLoop(`switch (x) {${repeat(2_000, (i) => `case ${i}: m.erase(it); break;\n`)}}`),
  "2,000 live iterators": () =>
    inFunction(
      repeat(2_000, (i) => `auto i${i} = m.find(${i}); if (test(${i})) m.erase(i${i});\n`) +
        repeat(2_000, (i) => `x += i${i}->second;\n`),
    ),
  "2,000 gotos": () =>
    inLoop(repeat(2_000, (i) => `l${i}: if (test(${i})) goto l${(i * 7) % 2_000}; else v.push_back(x);\n`)),
  "calls 10,000 deep": () =>
    repeat(10_000, (i) => `void f${i}(std::vector<int>& v);\n`) +
    repeat(
      10_000,
      (i) => `void f${i}(std::vector<int>& v) { auto it = v.begin(); f${(i + 1) % 10_000}(v); v.erase(it); }\n`,
    ),
  "30 functions that all call each other": () =>
    `struct S { std::list<int> l;\n${repeat(30, (i) => `void f${i}() { for (int x : l) { ${repeat(30, (j) => `if (x == ${j}) f${j}();`)} } l.pop_back(); }\n`)}};\n`,
  "a cycle of typedefs": () => `typedef B A;\ntypedef A B;\nusing C = std::vector<C>;\n${using("A")}${using("C")}`,
  "a chain of 10,000 typedefs": () =>
    `using T0 = std::vector<int>;\n${repeat(10_000, (i) => `using T${i + 1} = T${i};\n`)}${using("T10000")}`,
  "a cycle of bases": () =>
    `struct A : B {};\nstruct B : A, B {};\ntemplate <class T> struct C : C<C<T>>, C<T*> {};\n${using("A")}${using("C<int>")}`,
  "a cycle of macros": () => `#define A(x) B(x) v.pop_back();\n#define B(x) A(x) A(x)\n${inFunction("A(1)")}`,
  "macros that double 60 times": () =>
    `#define M0 v.push_back(1);\n${repeat(60, (i) => `#define M${i + 1} M${i} M${i}\n`)}${inFunction("M60")}`,
  "50,000 nested #ifs": () => inFunction(`${"#if X\n".repeat(50_000)}v.pop_back();\n${"#endif\n".repeat(50_000)}`),
  "20,000 suppression blocks": () =>
    `${"// NOLINTBEGIN(iterlint-empty-access)\n".repeat(20_000)}${"// NOLINTEND(iterlint-empty-access)\n".repeat(20_000)}`,
  "a table of 10 MB on one line": () => `const unsigned char table[] = {${"0x2a,".repeat(2_000_000)}};\n`,
  "a cycle of 1,000 includes": () => ({
    "a.cpp": '#include "0.h"\n',
    ...Object.fromEntries(
      Array.from({ length: 1_000 }, (_, i) => [`${i}.h`, `#include "${(i + 1) % 1_000}.h"\nstruct S${i};\n`]),
    ),
  }),
};
