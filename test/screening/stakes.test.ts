import { describe, expect, test } from "vitest";
import { stakeIn } from "../../server/src/screening/screen";
import { unitOf } from "../support/units";

const PARAMETERS = "std::vector<int>& v, std::map<int, int>& m, std::vector<std::string>& names, int k, size_t n";

function stakeOf(body: string, before = "") {
  return stakeIn(unitOf(`${before}\nint f(${PARAMETERS}) { ${body} return 0; }`).functions.at(-1)!.bind());
}

describe("nothing is at stake in", () => {
  test.each([
    "for (int x : v) use(x);",
    "for (size_t i = 0; i < v.size(); ++i) use(v[i]);",
    "for (auto it = v.begin(); it != v.end(); ++it) use(*it);",
    "if (!v.empty()) use(v.back());",
    "if (v.empty()) return 1; use(v.front());",
    "auto it = m.find(k); if (it != m.end()) use(it->second);",
    "if (m.find(k) == m.end()) return 1;",
    "use(std::count(v.begin(), v.end(), k));",
    "v.insert(v.end(), 1);",
    "m[k] = 1;",
    "std::sort(v.begin(), v.end());",
    "for (int i = v.size() - 1; i > k; --i) use(i);",
    "const auto& name = names[n]; use(name);",
  ])("%s", (body) => expect(stakeOf(body)).toBeUndefined());
});

describe("the stake of", () => {
  test.each([
    ["use(m[k]);", "lookup"],
    ["if (m.count(k)) use(m.at(k));", "lookup"],
    ["for (size_t i = 0; i < v.size() - 1; ++i) use(i);", "underflow"],
    ["for (size_t i = n; i >= 0; --i) use(i);", "underflow"],
    ["const auto size = v.size(); const auto last = size - 1; while (n < last) ++n;", "underflow"],
    ["use(m.find(k)->second);", "iterator"],
    ["for (auto it = v.begin(); it != v.end(); ++it) v.push_back(*it);", "iterator"],
    ["for (size_t i = 0; i <= v.size(); ++i) use(v[i]);", "access"],
    ["if (v.empty()) use(v.back());", "access"],
    ["if (!v.empty()) { v.pop_back(); use(v.back()); }", "access"],
    ["for (auto name : names) name += 'x';", "copy"],
    ["for (int x : v) v.push_back(x);", "handle"],
    ['const char* p = std::string("x").c_str(); use(p);', "handle"],
  ])("%s is %s", (body, stake) => expect(stakeOf(body)).toBe(stake));
});

test("a change in a callee counts, and one to another container does not", () => {
  const loop = "for (int x : v) add(v);";
  expect(stakeOf(loop, "void add(std::vector<int>& to) { to.push_back(1); }")).toBe("handle");
  expect(stakeOf(loop, "void add(std::vector<int>& to) { use(to.size()); }")).toBeUndefined();
  expect(stakeOf("for (int x : v) names.emplace_back();")).toBeUndefined();
});
