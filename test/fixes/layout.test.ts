import { describe, expect, it } from "vitest";
import { applyEdits } from "../../server/src/fixes/applyEdits";
import { fixesOf } from "./example";

const lines = (...each: string[]) => `${each.join("\n")}\n`;
const loopFix = (text: string) => fixesOf(text, "invalid-iterator")[0]?.text;

describe("layout", () => {
  const before = lines(
    "void f(std::vector<int>& v)",
    "{",
    "\tfor(auto it = v.begin(); it != v.end(); ++it)",
    "\t{",
    "\t\tif(*it == 0) // nothing",
    "\t\t\tv.erase(it);",
    "\t\telse // something",
    "\t\t\t*it = 1; /* one */",
    "\t}",
    "}",
  );
  const after = lines(
    "void f(std::vector<int>& v)",
    "{",
    "\tfor(auto it = v.begin(); it != v.end();)",
    "\t{",
    "\t\tif(*it == 0) // nothing",
    "\t\t\tit = v.erase(it);",
    "\t\telse // something",
    "\t\t{",
    "\t\t\t*it = 1; /* one */",
    "\t\t\t++it;",
    "\t\t}",
    "\t}",
    "}",
  );

  it("follows tabs and braces on their own lines, and leaves comments where they are", () => {
    expect(loopFix(before)).toBe(after);
  });

  it.each(["\r\n", "\r"])("follows line ends of %j", (end) => {
    expect(loopFix(before.replaceAll("\n", end))).toBe(after.replaceAll("\n", end));
  });

  it("takes a space at the end of a line for no comment", () => {
    const text = lines(
      "void f(std::vector<int>& v) {",
      "  for (auto it = v.begin(); it != v.end(); ++it) {",
      "    if (*it) {",
      "      v.erase(it);",
      "    }",
      "  }",
      "}",
    );
    expect(loopFix(text.replaceAll("\n", " \n"))?.replaceAll(" \n", "\n")).toBe(loopFix(text));
  });

  it("keeps a function on one line", () => {
    const loop = (rest: string) => `void f(std::vector<int>& v) { for (auto it = v.begin(); it != v.end();${rest} }`;
    expect(loopFix(loop(" ++it) if (*it) v.erase(it);"))).toBe(loop(") if (*it) it = v.erase(it); else ++it;"));
  });

  it("picks a name that the function does not use", () => {
    const text = "bool f(std::map<int, int*>& m, int it, int found) {\n  return m[it + found] != nullptr;\n}\n";
    expect(fixesOf(text, "map-subscript-lookup")[0]?.text).toContain("auto entry = m.find(it + found);");
  });

  it("uses the library's own erase", () => {
    const text = lines(
      "void f(absl::flat_hash_set<int>& s) {",
      "  for (auto it = s.begin(); it != s.end(); ++it)",
      "    if (*it) s.erase(it);",
      "}",
    );
    const [loop, filter] = fixesOf(text, "invalid-iterator");
    expect(loop?.text).toContain("if (*it) s.erase(it++);\n    else ++it;");
    expect(filter?.text).toContain("absl::erase_if(s, ");
  });

  it.each([
    ["nothing", "", "erase-remove"],
    ["a C++20 header", "#include <span>\n", "`std::erase_if`"],
    ["one in a comment", "// #include <span>\n", "erase-remove"],
    ["one behind a test", "#if __cplusplus > 201703L\n#include <span>\n#endif\n", "erase-remove"],
  ])("takes the standard from a file that shows %s", (_, top, way) => {
    expect(fixesOf(top + before.replace(/\t\telse[^]*\*\/\n/, ""), "invalid-iterator")[1]?.title).toContain(way);
  });
});

describe("std:: and includes", () => {
  const fixed = (top: string, body = "void f(std::vector<int>& v) { v.erase(v.end() - 1); }\n") =>
    fixesOf(top + body, "prefer-prev")[0]?.text;
  const topOf = (top: string) => fixed(top)?.split("void f")[0];

  it.each([
    ["in order", "#include <deque>\n#include <vector>\n", "#include <deque>\n#include <iterator>\n#include <vector>\n"],
    [
      "first of its group",
      '#include "a.h"\n\n#include <map>\n',
      '#include "a.h"\n\n#include <iterator>\n#include <map>\n',
    ],
    ["after the file's own header", '#include "a.h"\n\n', '#include "a.h"\n\n#include <iterator>\n\n'],
    ["not twice", "#include <iterator>\n", "#include <iterator>\n"],
    [
      "outside a condition",
      "#ifdef A\n#include <iterator>\n#endif\n#include <map>\n",
      "#ifdef A\n#include <iterator>\n#endif\n#include <iterator>\n#include <map>\n",
    ],
    ["after #pragma once", "#pragma once\n\n", "#pragma once\n\n#include <iterator>\n\n"],
    ["below a licence", "// Licence\n\n// Drops one.\n", "// Licence\n\n#include <iterator>\n\n// Drops one.\n"],
  ])("adds the header %s", (_, top, expected) => {
    expect(topOf(top)).toBe(expected);
  });

  it("leaves std:: out where the file does", () => {
    expect(fixed("using namespace std;\n", "void f(vector<int>& v) { v.erase(v.end() - 1); }")).toContain(
      "(prev(v.end()))",
    );
  });

  it("writes std:: where a variable hides the name", () => {
    const body = "void f(vector<int>& v, int prev) { v.erase(v.end() - 1); }";
    expect(fixed("using namespace std;\n", body)).toContain("(std::prev(v.end()))");
  });
});

describe("applyEdits", () => {
  const edit = (start: number, end: number, text: string) => ({ start, end, text });

  it("takes edits in any order", () => {
    expect(applyEdits("abc", [edit(2, 3, "C"), edit(0, 1, "A"), edit(0, 0, ">")])).toBe(">AbC");
  });

  it("rejects edits that overlap or lie outside the text", () => {
    expect(() => applyEdits("abc", [edit(0, 2, ""), edit(1, 3, "")])).toThrow(/overlaps/);
    expect(() => applyEdits("abc", [edit(2, 4, "")])).toThrow(/outside/);
  });
});
