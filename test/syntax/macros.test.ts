import { expect, test } from "vitest";
import { walk } from "../../server/src/syntax/walk";
import { functionsIn, print } from "./print";
import { bodiesOf, parse, statements } from "./support";

test.each([
  ["#define N 3", "f(N);", "f(3);"],
  ["#define ALL(c) (c).begin(), (c).end()", "sort(ALL(v));", "sort(v.begin(), v.end());"],
  [
    "#define EACH(i, c) for (auto i = c.begin(); i != c.end(); ++i)",
    "EACH(it, v) f(it);",
    "for [let it: auto = v.begin(); | (it != v.end()) | (++it)] f(it);",
  ],
  ["#define NEED(x) \\\n  do { if (!(x)) return; } while (0)", "NEED(a);", "do { if (!a) then return _; } while 0"],
  ["#define GET(n) n##_list.at(#n)", "GET(job);", 'job_list.at("job");'],
  ["#define CAT(a, b) a##b", "CAT(, x) = CAT(y, );", "(x = y);"],
  ["#define LOG(f, ...) log(f, ##__VA_ARGS__)", "LOG(a); LOG(a, b, c);", "log(a); log(a, b, c);"],
  ["#define LOG(f, ...) log(f __VA_OPT__(,) __VA_ARGS__)", "LOG(a); LOG(a, b);", "log(a); log(a, b);"],
  ["#define LOG(rest...) log(rest)", "LOG(a, b);", "log(a, b);"],
  ["#define F(x) g(x)", "F(F(1)); h(F);", "g(g(1)); h(F);"],
  ["#define F(x) g(x)\n#define G F", "G(1);", "g(1);"],
  ["#define A B\n#define B A", "A;", "A;"],
  ["#define size() size() + 1", "v.size();", "(v.size() + 1);"],
  ["#define F(x) g(x)", "F(1, 2);", "F(1, 2);"],
  ["#define BEGIN {\n#define END }", "if (a) BEGIN f(); END", "if a then { f(); }"],
  ["#define ITEMS items", "this->ITEMS.erase(ITEMS.begin());", "this->items.erase(items.begin());"],
  [
    "#define LIST std::vector<int>",
    "LIST v; LIST::iterator it;",
    "let v: std::vector<int>; let it: std::vector<int>::iterator;",
  ],
  ["#define NOTHING", "NOTHING f(NOTHING);", "f();"],
])("%j in %j", (macros, code, tree) => expect(statements(code, macros)).toBe(tree));

function spansIn(text: string) {
  const spans: Record<string, string> = {};
  walk(bodiesOf(parse(text))[0].block, (node) => {
    spans[print(node)] = (node.fromMacro ? "macro " : "") + text.slice(node.start, node.end);
  });
  return spans;
}

test("an argument keeps its own place, and what the macro adds has the invocation's", () => {
  expect(spansIn("#define FIRST(c) c.front()\nvoid f() { use(FIRST(a.b).x); }")).toMatchObject({
    "a.b": "a.b",
    "a.b.front()": "macro FIRST(a.b)",
    "a.b.front().x": "FIRST(a.b).x",
    "use(a.b.front().x)": "use(FIRST(a.b).x)",
  });
});

test("places hold through macros in arguments and in replacements", () => {
  const macros = "#define FIRST(c) c.front()\n#define USE(x) use(x)\n#define OUTER(x) USE(x)\n";
  expect(spansIn(`${macros}void f() { OUTER(FIRST(*p) + v[i]); }`)).toMatchObject({
    "v[i]": "v[i]",
    "p.front()": "macro FIRST(*p)",
    "((*p.front()) + v[i])": "FIRST(*p) + v[i]",
    "use(((*p.front()) + v[i]))": "macro OUTER(FIRST(*p) + v[i])",
  });
});

test("a body is parsed again only when a macro that it uses changes", () => {
  const file = parse("void f() { g(N); }");
  const [declaration] = functionsIn(file.declarations);
  const body = (macros: Record<string, string>) =>
    file.bodyOf(declaration, (name) =>
      name in macros ? { name, parameters: undefined, replacement: macros[name] } : undefined,
    );
  const first = body({ N: "1" });
  expect(body({ N: "1", OTHER: "2" })).toBe(first);
  expect(print(body({ N: "2" }).block)).toBe("{ g(2); }");
  expect(print(body({ N: "2", g: "h" }).block)).toBe("{ h(2); }");
});
