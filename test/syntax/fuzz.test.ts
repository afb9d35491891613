/** `FUZZ_RUNS=20000` gives the long form, and `FUZZ_SEED` another sequence. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { walk } from "../../server/src/syntax/walk";
import { functionsIn } from "./print";
import { bodiesOf, parse, snapshot } from "./support";

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const TIMEOUT = 60_000 + RUNS.numRuns * 100;

const SAMPLE = `#include <vector>
#define EACH(x, c) for (auto& x : c)
#define NEED(x, ...) do { if (!(x)) return log(#x, ##__VA_ARGS__); } while (0)
namespace app {
template <class T, int N = 2> class API Queue : public Base<T> {
 public:
  Queue() : items{1, 2}, name("q") { reset(); }
  void drop(int id) {
    for (auto it = items.begin(); it != items.end();) {  // walk
      if (it->id == id) it = items.erase(it); else ++it;
    }
#ifdef TRACE
    EACH(item, items) { NEED(item.ok(), (int)item.id); }
#else
    /* quiet */ log(R"(})", 'x');
#endif
  }
 private:
  std::vector<T> items GUARDED_BY(lock);
};
int run(Queue<int>& q) {
  struct Local { int get() { return 1; } };
  auto add = [&, n = 1](int x) { return new Job{x + n}; };
  switch (q.size()) { case 0: throw Error("none"); default: break; }
  try { return static_cast<int>(q[0] ? 1 : 2); } catch (...) { return 0; }
}
enum class Kind { A, B = A + 1 };
void last() { done(); }
}
`;

const FRAGMENTS = [
  ...'{ } ( ) [ ] < > ; , : :: . -> = * & ... " \' /* */ // \\ # x 1 if else for case struct template operator new EACH NEED R"('.split(
    " ",
  ),
  ...[
    "",
    " ",
    "\n",
    "f();",
    "\n#if A\n",
    "\n#if 0\n",
    "\n#else\n",
    "\n#endif\n",
    "\n#define x y\n",
    '\n#include "a.h"\n',
  ],
];
const edit = fc.tuple(fc.noBias(fc.nat(SAMPLE.length)), fc.nat(6), fc.constantFrom(...FRAGMENTS));
const apply = (text: string, [at, length, fragment]: [number, number, string]) =>
  text.slice(0, at) + fragment + text.slice(at + length);

function expectSound(text: string) {
  const file = parse(text);
  const outside: unknown[] = [];
  for (const root of [...file.declarations, ...bodiesOf(file).map(({ block }) => block)])
    walk(root, (node) => {
      if (!(0 <= node.start && node.start <= node.end && node.end <= text.length)) outside.push(node);
    });
  expect(outside).toEqual([]);
  expect(file.notices.filter(({ kind }) => kind === "internal-error")).toEqual([]);
}

test("the sample parses cleanly", () => {
  expect(bodiesOf(parse(SAMPLE)).map(({ errors }) => errors)).toEqual([0, 0, 0, 0]);
});

test(
  "every prefix, as if typed",
  () => {
    for (let length = 0; length <= SAMPLE.length; length++) expectSound(SAMPLE.slice(0, length));
  },
  TIMEOUT,
);

test(
  "mutations",
  () => {
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 12 }), (edits) => expectSound(edits.reduce(apply, SAMPLE))),
      RUNS,
    );
  },
  TIMEOUT,
);

test(
  "token soup and arbitrary characters",
  () => {
    const soup = fc
      .array(fc.constantFrom(...FRAGMENTS), { maxLength: 40, size: "max" })
      .map((words) => words.join(" "));
    fc.assert(
      fc.property(fc.oneof(soup, fc.string({ unit: "binary" })), (text) =>
        expectSound(`${text}\nvoid f() { ${text} }`),
      ),
      RUNS,
    );
  },
  TIMEOUT,
);

test(
  "an update in place equals a fresh parse, and a refused one changes nothing",
  () => {
    let updates = 0;
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      let file = parse(SAMPLE);
      for (const each of edits) {
        const before = snapshot(file);
        const text = apply(file.text, each);
        if (file.tryUpdate(text)) {
          updates++;
          expect(snapshot(file)).toBe(snapshot(parse(text)));
        } else {
          expect(snapshot(file)).toBe(before);
          file = parse(text);
        }
      }
    });
    fc.assert(property, RUNS);
    expect(updates).toBeGreaterThan(RUNS.numRuns / 4);
  },
  TIMEOUT,
);

test("an update keeps every other body and declaration", () => {
  const file = parse(SAMPLE);
  const [functions, before] = [functionsIn(file.declarations), bodiesOf(file)];
  expect(file.tryUpdate(SAMPLE.replace("++it;", "it += 2;"))).toBe(true);
  expect(functionsIn(file.declarations).every((each, i) => each === functions[i])).toBe(true);
  expect(bodiesOf(file).map((body, i) => body === before[i])).toEqual([true, false, true, true]);
});

test("a block is typed in place, though its braces do not match until the last key", () => {
  const file = parse(SAMPLE);
  const functions = functionsIn(file.declarations);
  const typed = "if (id) { if (more()) { reset(); } }\n    ";
  for (let length = 1; length <= typed.length; length++) {
    const text = SAMPLE.replace("for (auto it", `${typed.slice(0, length)}for (auto it`);
    expect(file.tryUpdate(text), typed.slice(0, length)).toBe(true);
    expect(snapshot(file)).toBe(snapshot(parse(text)));
  }
  expect(functionsIn(file.declarations)).toEqual(functions);
});

test.each([
  "void f() {\n  for (int i = 0; i < n;\n       ++i) {\n    g();\n  }\n}",
  "void f() {\n  if (any(v, [](int x) {\n        return x;\n      })) {\n    g();\n  }\n}",
  "A::A()\n    : v{},\n      n(0) {\n  g();\n}",
  "void f(\n    Options o = {}) {\n  g();\n}",
])("an open brace is not blamed on the wrapped header of %j", (before) => {
  const text = `${before}\nvoid typed() {\n  if (x) {\n  done();\n}\n`;
  expect(parse(text).notices.map(({ start }) => start)).toEqual([text.indexOf("{\n  done")]);
});
