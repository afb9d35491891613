import { describe, expect, test } from "vitest";
import { hoverAt, inlayHints } from "../../server/src/explain/index";
import { checked, hoverOf } from "./support";
import { textOf } from "./text";

const said = (marked: string) => textOf(hoverOf(marked));

describe("on a finding", () => {
  const ERASE = `void f(std::vector<int>& jobs) {
  for (auto it = jobs.begin(); it != jobs.end(); ++‸it) {
    if (*it < 0) jobs.erase(it);
  }
}`;

  test("tells the cause, the guarantee and the corrected code", () => {
    const text = said(ERASE);
    expect(text).toContain("`jobs.erase(it)` on line 3");
    expect(text).toContain("A `std::vector` closes the gap");
    expect(text).toContain("it = jobs.erase(it)");
  });

  test("links to the rule and to the loop", () => {
    expect(hoverOf(ERASE)?.sections).toMatchObject([{ rule: "invalid-iterator", loopOffset: ERASE.indexOf("for") }]);
  });

  test("gives the guarantee of this very container", () => {
    expect(said(ERASE.replace("vector", "list"))).toContain("A `std::list` frees the erased element's node");
  });

  test("gives advice where there is no fix, and no loop link outside a loop", () => {
    const hover = hoverOf("void f(std::vector<int>& v) { std::vector<int>::iterator it; use(*‸it); }");
    expect(textOf(hover)).toContain("Start it at the container's `end()`");
    expect(hover?.sections[0]).not.toHaveProperty("loopOffset");
  });

  test("a silenced finding has no section, and its iterator is still not called valid", () => {
    const { analysis, options } = checked(ERASE.replace("‸", ""));
    const hover = hoverAt(analysis, [], ERASE.indexOf("‸"), options);
    expect(hover?.sections[0]?.rule).toBeUndefined();
    expect(textOf(hover)).toContain("invalid here");
  });
});

describe("on a change", () => {
  test.each([
    ["std::vector<int>", "push_back(1)", "That invalidates every iterator and reference."],
    ["std::vector<int>", "erase(at)", "every iterator and reference from that position on"],
    ["std::vector<int>", "clear()", "That invalidates every iterator and reference."],
    ["std::vector<int>", "reserve(n)", "moving all its elements to a new buffer"],
    ["std::vector<int>", "swap(other)", "now belong to the other container. A saved `end()` does not follow"],
    ["std::string", "swap(other)", "do not follow their elements"],
    ["std::deque<int>", "push_back(1)", "every iterator, but no reference"],
    ["std::deque<int>", "insert(at, 1)", "That invalidates every iterator and reference."],
    ["std::deque<int>", "pop_front()", "to the erased element."],
    ["std::deque<int>", "pop_back()", "to the erased element, and `end()`."],
    ["std::list<int>", "push_back(1)", "That invalidates nothing."],
    ["std::list<int>", "splice(at, other)", "follow them into the receiving container"],
    ["std::set<int>", "erase(1)", "to the erased element."],
    ["std::unordered_set<int>", "insert(1)", "every iterator, but no reference"],
  ])("%s::%s", (type, call, guarantee) => {
    expect(said(`void f(${type}& c, ${type}& other, ${type}::iterator at, int n) { c.‸${call}; }`)).toContain(
      guarantee,
    );
  });

  test("`[]` on a map is an insert", () => {
    expect(said("void f(std::unordered_map<int, int>& m) { m‸[1] = 2; }")).toContain(
      "inserts into `m` if the key is new",
    );
  });

  test("names the live handles that it hits and spares", () => {
    const text = said(`void f(std::deque<int>& d) {
      if (d.empty()) return;
      auto it = d.begin();
      int& first = d.front();
      d.‸push_back(1);
      use(*it, first);
    }`);
    expect(text).toContain("Here it invalidates `it`. It spares `first`.");
  });

  test("follows a call of the user's own function", () => {
    const text = said(
      "void add(std::vector<int>& v) { v.push_back(1); }\nvoid f(std::vector<int>& all) { int& a = all.at(0); ‸add(all); use(a); }",
    );
    expect(text).toContain("`add(all)` appends to `all`");
    expect(text).toContain("`push_back`");
  });
});

describe("on a handle", () => {
  const LOOKUP = `void f(std::map<int, int>& m) {
  auto it = m.find(1);
  if (it == m.end()) return;
  use(it->second);
}`;

  test("a search result may be the end until it is tested", () => {
    expect(said(LOOKUP.replace("(it ==", "(‸it =="))).toContain("may equal `m.end()` here");
    const after = said(LOOKUP.replace("it->", "‸it->"));
    expect(after).toContain("`it` is an iterator into `m`, a `std::map`");
    expect(after).toContain("It is valid here");
    expect(after).toContain("`m.find(1)` on line 2");
  });

  test("a declaration tells what ends it", () => {
    const text = said("void f(std::vector<int>& v) {\n int& ‸first = v.at(0);\n v.push_back(1);\n use(first);\n}");
    expect(text).toContain("`first` is a reference into `v`");
    expect(text).toContain("`v.push_back(1)` on line 3");
  });
});

test.each([
  "int f(int a) { return ‸a + 1; }",
  "void f(std::vector<int>& v) { use(v.‸size()); }",
  "void f(std::vector<int>& v, int n) { v.push_back(‸n); }",
  "struct Log { void clear(); }; void f(Log& log) { log.‸clear(); }",
  "‸// a comment",
])("nothing to say: %s", (marked) => {
  expect(hoverOf(marked)).toBeUndefined();
});

test("an inlay hint marks where a live handle dies, and only there", () => {
  const text = "void f(std::vector<int>& v) { v.push_back(0); auto it = v.begin(); v.push_back(1); use(*it); }";
  const { analysis } = checked(text);
  const offset = text.indexOf("; use");
  expect(inlayHints(analysis, { start: 0, end: text.length })).toMatchObject([{ offset, label: "invalidates it" }]);
  expect(inlayHints(analysis, { start: 0, end: offset - 1 })).toEqual([]);
});
