/** Each mistaken belief is answered where its holder meets it: in the hover or the story on their own code. */
import { expect, test } from "vitest";
import { hoverAt, rulePage, rulePageMarkdown } from "../../server/src/explain/index";
import type { RuleId } from "../../server/src/rules/finding";
import { checked, storyOf } from "./support";
import { textOf } from "./text";

const inFunction = (body: string) => `
  std::vector<int> copy();
  void f(std::vector<int>& v, std::vector<int>& w, std::list<int>& l, std::map<int, int>& m, int k) { ${body} }`;
const stepping = (body: string) => `for (auto it = v.begin(); it != v.end(); ++it) { ${body} }`;

test.each<[string, RuleId, string, string]>([
  ["it printed the right thing", "stale-reference", "int& a = v.at(0); v.push_back(1); use(a);", "may seem to work"],
  ["`erase(it)` moves `it` on", "invalid-iterator", stepping("if (*it) v.erase(it);"), "it returns the next position"],
  [
    "`it = erase(it)` is the whole fix",
    "skipped-after-erase",
    stepping("if (*it) it = v.erase(it);"),
    "already leaves `it` on the next",
  ],
  [
    "`erase(it++)` works everywhere",
    "invalid-iterator",
    "for (auto it = v.begin(); it != v.end();) if (*it) v.erase(it++); else ++it;",
    "as in a list or a map",
  ],
  [
    "a range-`for` has no iterators",
    "modified-while-iterating",
    "for (int x : v) v.push_back(x);",
    "`begin()` and `end()` once",
  ],
  [
    "`end()` is worth caching",
    "invalid-iterator",
    "for (auto it = v.begin(), e = v.end(); it != e;) if (*it) it = v.erase(it); else ++it;",
    "costs nothing",
  ],
  [
    "appending leaves the front alone",
    "invalid-iterator",
    stepping("if (*it) v.push_back(0);"),
    "moves all its elements",
  ],
  [
    "a reference follows its element",
    "shifted-reference",
    "v.erase(std::remove(v.begin(), v.end(), v.at(0)), v.end());",
    "names a slot",
  ],
  ["`std::remove` removes", "incomplete-erase-remove", "std::remove(v.begin(), v.end(), 0);", "cannot change the size"],
  ["`end()` is the last element", "end-dereference", "use(*v.end());", "the position after the last element"],
  ["any iterator has `+`", "unsupported-iterator-operation", "use(l.begin() + 1);", "need random access"],
  [
    "`end() - 1` works anywhere",
    "prefer-prev",
    "if (!v.empty()) v.insert(v.end() - 1, 0);",
    "only random-access iterators",
  ],
  [
    "`it += 2` stops at the end",
    "iterator-overrun",
    "for (auto it = v.begin(); it != v.end(); it += 2) use(*it);",
    "does not stop by itself",
  ],
  [
    "`base()` is the same element",
    "unsupported-iterator-operation",
    "auto r = l.rbegin(); l.erase(r);",
    "the element after",
  ],
  [
    "an iterator can be null",
    "uninitialized-iterator",
    "std::vector<int>::iterator it; use(it != v.end());",
    "no null iterator",
  ],
  ["a failed search gives null", "unchecked-find", "auto it = m.find(k); use(it->second);", "not null"],
  ["any `end()` will do", "mismatched-container", "use(v.begin() != w.end());", "its own `end()`"],
  [
    "a getter gives one container",
    "mismatched-container",
    "use(std::count(copy().begin(), copy().end(), 0));",
    "each call makes a new container",
  ],
  ["`m[k]` looks a key up", "map-subscript-lookup", "if (m[k] != 0) use(k);", "with a default value"],
  ["`count`, then `[]`, is the way", "repeated-lookup", "if (m.count(k)) { int x = m[k]; use(x); }", "searched twice"],
  ["`v[i]` throws", "out-of-bounds", "use(v[v.size()]);", "nothing is thrown"],
  [
    "`reserve` makes elements",
    "out-of-bounds",
    "std::vector<int> u; u.reserve(4); u[0] = 1; use(u);",
    "creates no elements",
  ],
  [
    "`size() - 1` can be -1",
    "size-underflow",
    "for (size_t i = 0; i < v.size() - 1; ++i) use(v[i]);",
    "cannot be negative",
  ],
  ["`i >= 0` ends a countdown", "size-underflow", "for (size_t i = 9; i >= 0; --i) use(v.at(i));", "always true"],
  ["`for (auto x : c)` edits `c`", "modified-copy", "for (auto x : v) x *= 2;", "is a copy of each element"],
  [
    "`it++` is slower",
    "prefer-prefix-increment",
    "for (auto it = l.begin(); it != l.end(); it++) *it = 0;",
    "style, not a bug",
  ],
])("%s", (_, rule, body, answer) => {
  const { analysis, options } = checked(inFunction(body));
  const findings = analysis.findings.filter((finding) => finding.rule === rule);
  expect(findings).not.toEqual([]);
  expect(textOf(hoverAt(analysis, findings, findings[0]!.node.start, options))).toContain(answer);
});

test("erasing in a loop is the way to filter", () => {
  const { advice } = storyOf(
    inFunction("for (auto it = v.begin(); it != v.end();) if (*it) it = v.erase(it); else ++it;"),
  );
  for (const answer of ["quadratic", "`erase_if`", "`v.back()`"]) expect(textOf(advice)).toContain(answer);
});

test.each<[RuleId, string]>([
  ["invalid-iterator", "before C++11"],
  ["invalid-iterator", "proves nothing"],
  ["invalid-iterator", "a move construction"],
  ["modified-while-iterating", "seem to work"],
  ["incomplete-erase-remove", "keys of a set or map"],
  ["map-subscript-lookup", "`try_emplace`"],
  ["out-of-bounds", "`std::out_of_range`"],
  ["modified-copy", "`extract`"],
  ["unsupported-iterator-operation", "move forward only"],
  ["unsupported-iterator-operation", "`std::next(r).base()`"],
])("the page of %s adds: %s", (rule, detail) => {
  expect(rulePageMarkdown(rulePage(rule))).toContain(detail);
});
