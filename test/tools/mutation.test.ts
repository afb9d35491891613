import { describe, expect, test } from "vitest";
import { applyEdit } from "../../tools/mutation/edit";
import { sitesIn } from "../../tools/mutation/mutants";
import { createParser } from "../../tools/mutation/tree";

const parser = await createParser();
const HEAD = "void Pool::f(std::vector<int>& v, std::string s, Map& m) { ";
const HEADER = "class Pool { Map spare; std::list<int> queue; };";

function mutants(kind: string, body: string) {
  const source = `${HEAD}${body} }`;
  return sitesIn(parser, source, HEADER)
    .filter((site) => site.kind === kind)
    .map(({ edit }) => applyEdit(source, edit).slice(HEAD.length, -2).replace(/ +/g, " "));
}

const LOOKUP = "auto it = m.find(1);";

describe("plants", () => {
  test.each([
    ["drop-erase-result", "while (it != e) it = v.erase(it);", "while (it != e) v.erase(it);"],
    ["drop-exit-after-erase", "for (auto x : m) { m.erase(x); break; }", "for (auto x : m) { m.erase(x); }"],
    ["remove-end-test", `${LOOKUP} if (it == m.end()) return; g(*it);`, `${LOOKUP} g(*it);`],
    ["invert-end-test", `${LOOKUP} g(it != m.end() && it->x);`, `${LOOKUP} g(it == m.end() && it->x);`],
    ["remove-emptiness-guard", "g(v.empty() ? 0 : v[0]);", "g(v[0]);"],
    ["invert-emptiness-guard", "if (!v.empty()) v.pop_back();", "if (v.empty()) v.pop_back();"],
    ["use-other-end", `${LOOKUP} g(it != m.end());`, `${LOOKUP} g(it != spare.end());`],
    ["push-while-referenced", "int& r = v[0]; g(r);", "int& r = v[0]; v.push_back(std::move(v.back())); g(r);"],
    ["include-size-in-loop", "for (; i < v.size(); ++i) g(v[i]);", "for (; i <= v.size(); ++i) g(v[i]);"],
  ])("%s", (kind, body, mutant) => expect(mutants(kind, body)).toEqual([mutant]));
});

describe("leaves alone an edit that would be no bug", () => {
  test.each([
    ["drop-erase-result", "while (it != e) { it = v.erase(it); break; }"],
    ["drop-exit-after-erase", "for (auto x : v) { m.erase(x); break; }"],
    ["remove-end-test", `${LOOKUP} if (it == m.end()) { assert(false); return; } g(*it);`],
    ["remove-end-test", `if (!m.count(1)) return; ${LOOKUP} if (it != m.end()) g(*it);`],
    ["remove-emptiness-guard", "if (!s.empty()) g(s[0]);"],
    ["remove-emptiness-guard", "assert(!v.empty()); if (!v.empty()) v.pop_back();"],
    ["push-while-referenced", "int& r = queue.front(); g(r);"],
    ["push-while-referenced", "v.reserve(9); int& r = v[0]; g(r);"],
    ["include-size-in-loop", "for (; i < s.size(); ++i) g(s[i]);"],
    ["include-size-in-loop", "for (; i < v.size(); ++i) if (i < n) g(v[i]);"],
  ])("%s: %s", (kind, body) => expect(mutants(kind, body)).toEqual([]));
});

test("an edit keeps the numbers of later lines", () => {
  expect(applyEdit("a\nb\nc\nd", { start: 0, end: 5, text: "x" })).toBe("x\n\n\nd");
});
