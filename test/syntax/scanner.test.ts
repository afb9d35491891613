import { expect, test } from "vitest";
import { looksLikeCpp } from "../../server/src/syntax/scan/language";
import { textOf } from "../../server/src/syntax/text";
import { bodies, parse } from "./support";

const SAMPLE = `#include "a\\b.h" // why
 # include <sys//x.h>
#if 0
#include "dead.h"
#else
#include "live.h"
#endif
#define F(a, ...) a /* sum */ + \\
  1
#define G (x)
// carried \\
on }
const char* s = R"(
#include "raw.h"
/* } )";
void f() { größe('}', "//", 1'0); v.era\\
se(it); }`;

test.each(["\n", "\r\n", "\r"])("lines that end in %j", (lineEnd) => {
  const file = parse(SAMPLE.replaceAll("\n", lineEnd));
  expect(file.includes.map(({ path, angled }) => [path, angled])).toEqual([
    ["a\\b.h", false],
    ["sys//x.h", true],
    ["live.h", false],
  ]);
  expect([...file.macros.values()].flat()).toEqual([
    { name: "F", parameters: ["a", "..."], replacement: expect.stringMatching(/^a +\+ +1$/) },
    { name: "G", parameters: undefined, replacement: "(x)" },
  ]);
  expect(file.comments.map((span) => textOf(file, span))).toEqual([
    "// why",
    "/* sum */",
    `// carried \\${lineEnd}on }`,
  ]);
  expect(bodies(file.text)).toEqual([`größe('}', "//", 1'0); v.erase(it);`]);
});

test("positions count UTF-16 units, over mixed line ends", () => {
  const file = parse("a\r\n😀b\rc\nd");
  const places = [..."abcd"].map((letter) => file.positionAt(file.text.indexOf(letter)));
  expect(places.map(({ line, column }) => `${line}:${column}`)).toEqual(["1:1", "2:3", "3:1", "4:1"]);
  expect(places.map((place) => file.text[file.offsetAt(place)]).join("")).toBe("abcd");
  expect([file.offsetAt({ line: 1, column: 99 }), file.offsetAt({ line: 99, column: 1 })]).toEqual([
    1,
    file.text.length,
  ]);
});

test.each([
  ["a.cpp", "int main(void);", true],
  ["a.h", "class A {};", true],
  ["A.H", "void f(std::string s);", true],
  ["a.h", "#include <vector>", true],
  ["a.h", "struct A { vector<int> v; };", true],
  ["a.h", "#include <stdio.h>\n/* a class of std::things */ struct a { int x; };", false],
  ["a.h", "void f(std /* */ :: string s);", true],
  ["a.h", "vector < vector < int > > & rows();", true],
  ["a.h", 'const char* about = "a class of std::things";', false],
  ["a.h", "int between(int a, int b) { return a < b && b > a; }", false],
  ["a.h", "@class B;\n@interface A : NSObject\n@end", false],
])("%s holding %j is C++: %s", (path, text, expected) => expect(looksLikeCpp(path, text)).toBe(expected));
