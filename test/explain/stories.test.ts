import { describe, expect, test } from "vitest";
import { explainLoop, plainText } from "../../server/src/explain/index";
import { checked, storyOf } from "./support";
import { textOf } from "./text";

const over = (type: string, loop: string) => `void f(${type}& c) {\n${loop}\n}`;
const overVector = (loop: string) => over("std::vector<int>", loop);
const ERASE = "for (auto it = c.begin(); it != c.end(); ++it) {\n  if (*it < 0) c.erase(it);\n}";

describe("what it walks", () => {
  test.each([
    ["for (auto it = c.begin(); it != c.end(); ++it) *it = 0;", "Iterator loop over `c`", "from front to back"],
    [
      "for (auto r = c.rbegin(); r != c.rend(); ++r) *r = 0;",
      "Backward iterator loop over `c`",
      "reverse iterator `r`",
    ],
    ["for (size_t i = 0; i < c.size(); ++i) c[i] = 0;", "Index loop over `c`", "the index `i`"],
    ["for (size_t i = c.size(); i-- > 0;) c[i] = 0;", "Backward index loop over `c`", "from back to front"],
    ["for (int& x : c) x = 0;", "Range-`for` loop over `c`", "`x` is a reference to each element"],
    ["auto it = c.begin(); while (it != c.end()) *it++ = 0;", "Iterator loop over `c`", "before each pass"],
    ["while (!c.empty()) c.pop_back();", "Loop that runs until `c` is empty", "`!c.empty()` is false"],
  ])("%s", (loop, title, detail) => {
    const story = storyOf(overVector(loop));
    expect(plainText(story.title)).toBe(title);
    expect(textOf(story.walk)).toContain(detail);
    expect(textOf(story.walk)).toContain("If `c` is empty, the body never runs.");
    expect(story.verdict.kind).toBe("safe");
  });

  test("a `do` loop runs once on an empty container", () => {
    const { walk } = storyOf(overVector("auto it = c.begin();\ndo { *it = 0; } while (++it != c.end());"));
    expect(textOf(walk)).toMatch(/If `c` is empty, (the body still runs once|it goes wrong)/);
  });

  test("a range-`for` shows its hidden iterators", () => {
    const { expansion } = storyOf(overVector("for (const auto& x : c) use(x);"));
    expect(expansion).toContain("auto __end = __range.end();");
    expect(expansion).toContain("const auto& x = *__it;");
  });

  test("a counter that indexes a container walks it", () => {
    const story = storyOf("void f(std::vector<int>& c, int n) { for (int k = n; k > 0; --k) c[k] = 0; }");
    expect(plainText(story.title)).toBe("Backward index loop over `c`");
    expect(textOf(story.verdict)).toContain("could not work out whether `c[k]` on line 1 stays within `c`");
  });

  test("a loop that fills a container is not said to empty it", () => {
    expect(plainText(storyOf(overVector("while (c.size() < 3) c.push_back(0);")).title)).toBe(
      "Loop on the size of `c`",
    );
  });

  test("Qt's foreach walks a copy", () => {
    const story = storyOf(over("QList<int>", "foreach (int x, c) c.append(x);"));
    expect(textOf(story.walk)).toContain("a copy of `c`");
    expect(story.verdict.kind).toBe("safe");
  });
});

describe("which loop", () => {
  const NESTED = over(
    "std::vector<std::list<int>>",
    "for (auto& row : c) {\n  use(1);\n  for (int x : row)\n    use(x);\n}",
  );

  test("the innermost around the cursor, or the one that starts on its line", () => {
    expect(storyOf(NESTED.replace("use(1)", "‸use(1)")).loop.line).toBe(2);
    expect(storyOf(NESTED.replace("use(x)", "‸use(x)")).loop.line).toBe(4);
    expect(storyOf(NESTED.replace("  for (int", "‸  for (int")).loop.line).toBe(4);
  });

  test("none outside a loop", () => {
    expect(() => storyOf(`‸${NESTED}`)).toThrow("no loop");
  });
});

describe("the verdict", () => {
  test.each([
    [
      "std::vector<int>",
      "for (auto it = c.begin(); it != c.end();) { if (*it) it = c.erase(it); else ++it; }",
      "`it` continues from what `erase` returns",
    ],
    [
      "std::list<int>",
      "for (auto it = c.begin(); it != c.end();) { if (*it) c.erase(it++); else ++it; }",
      "`it` is not on the element that is erased",
    ],
    [
      "std::vector<int>",
      "for (auto it = c.begin(); it != c.end(); ++it) if (*it) { c.erase(it); break; }",
      "The loop is left right after it changes `c`",
    ],
    [
      "std::vector<int>",
      "for (size_t i = 0; i < c.size(); ++i) if (c[i]) c.push_back(0);",
      "An index survives changes to `c`",
    ],
    [
      "std::list<int>",
      "for (auto it = c.begin(); it != c.end(); ++it) if (*it) c.push_front(0);",
      "The change spares `it`",
    ],
  ])("says why it is safe: %s %s", (type, loop, headline) => {
    const { verdict } = storyOf(over(type, loop));
    expect([verdict.kind, plainText(verdict.headline)]).toEqual(["safe", headline]);
  });

  test("names the bug, its rule and its path", () => {
    const { verdict, paths } = storyOf(overVector(ERASE));
    expect(verdict).toMatchObject({ kind: "bug", reasons: [{ rule: "invalid-iterator", place: { line: 2 } }, {}] });
    expect(paths.map(({ title, outcome }) => [plainText(title), outcome])).toEqual([
      ["When `*it < 0` is true", "bug"],
      ["When `*it < 0` is false", "fine"],
    ]);
    expect(paths[0]!.steps.map(({ place, tone }) => [place?.line, tone])).toEqual([
      [3, "change"],
      [2, "bad"],
    ]);
  });

  test("an index that moves on after an erase is not called safe, reported or not", () => {
    const loop = "for (size_t i = 0; i < c.size(); ++i) if (c[i] == ' ') c.erase(i, 1);";
    expect(storyOf(over("std::string", loop)).verdict.kind).not.toBe("safe");
  });

  test("a saved `next` on a vector does not mend its path", () => {
    const { paths, verdict } = storyOf(
      overVector(
        "for (auto it = c.begin(); it != c.end();) { auto next = std::next(it); if (*it) c.erase(it); it = next; }",
      ),
    );
    expect(paths.map(({ outcome }) => outcome)).toEqual(["bug", "fine"]);
    expect(textOf(verdict)).toContain("`it = next` does not help");
  });

  test("a silenced bug is still a bug", () => {
    const text = overVector(ERASE);
    const { analysis, options } = checked(text);
    const { verdict } = explainLoop(analysis, [], text.indexOf("for"), options)!;
    expect(verdict.kind).toBe("bug");
    expect(textOf(verdict)).toContain("hides this finding");
  });

  test.each([
    ["an unknown type", over("Mystery", "for (auto& x : c) use(x);"), "type of `c`"],
    ["an opaque call", overVector("for (int x : c) elsewhere(c);"), "`elsewhere(c)` on line 2 has a way to reach `c`"],
    [
      "a path that may not move on",
      overVector("for (auto it = c.begin(); it != c.end();) if (*it) it = c.erase(it);"),
      "When `*it` is false, nothing that iterlint can see moves `it`",
    ],
    ["a parse error", overVector("for (int x : c) {\n  c.@ = ;\n}"), "could not be parsed"],
  ])("admits %s", (_, text, doubt) => {
    const { verdict } = storyOf(text);
    expect(verdict.kind).toBe("unknown");
    expect(textOf(verdict)).toContain(doubt);
  });
});

test("the fix comes with the verdict on the fixed loop", () => {
  const { fix } = storyOf(overVector(ERASE));
  expect(fix).toMatchObject({ safe: true, verdict: { kind: "safe" } });
  expect(textOf(fix?.source)).toContain("it = c.erase(it)");
});

describe("advice", () => {
  const FILTER = "for (auto it = c.begin(); it != c.end();) { if (*it < 0) it = c.erase(it); else ++it; }";

  test("erasing in a loop is quadratic in a vector, and not in a list", () => {
    expect(textOf(storyOf(overVector(FILTER)).advice)).toContain("quadratic");
    expect(textOf(storyOf(over("std::list<int>", FILTER)).advice)).not.toContain("quadratic");
  });

  test("the idiom fits the standard and the container", () => {
    const idiom = (type: string, standard: 17 | 20) => storyOf(over(type, FILTER), standard).advice.at(-1)?.code;
    expect(idiom("std::vector<int>", 20)).toBe("std::erase_if(c, [&](auto& element) { return element < 0; });");
    expect(idiom("std::vector<int>", 17)).toContain("c.erase(std::remove_if(");
    expect(idiom("std::list<int>", 17)).toContain("c.remove_if(");
  });

  test("a loop that does more than filter is not called one", () => {
    const { advice } = storyOf(overVector(FILTER.replace("else ++it;", "else { log(*it); ++it; }")));
    expect(textOf(advice)).not.toContain("is a filter");
  });
});

describe("awkward code", () => {
  test("text that looks like markup stays inside code", () => {
    const hostile = '"<img src=x> `` [a](command:b) **c**"';
    const story = storyOf(over("std::vector<std::string>", ERASE.replace("*it < 0", `*it == ${hostile}`)));
    expect(story.paths[0]!.title).toContainEqual({ code: `*it == ${hostile}` });
    const words = JSON.stringify({ ...story, source: [], fix: {} }, (key, value) => (key === "code" ? "" : value));
    expect(words).not.toContain("<img");
  });

  test("very many branches give a few paths, the bad one first", () => {
    const exits = Array.from({ length: 60 }, (_, i) => `if (*it == ${i}) continue;`).join("\n");
    const story = storyOf(overVector(ERASE.replace("{\n", `{\n${exits}\n`)));
    expect(story).toMatchObject({ morePaths: true, verdict: { kind: "bug" } });
    expect(story.paths.length).toBeLessThanOrEqual(6);
    expect(story.paths[0]!.outcome).toBe("bug");
  });

  test("a story survives JSON", () => {
    const story = storyOf(overVector(ERASE));
    expect(JSON.parse(JSON.stringify(story))).toEqual(story);
  });
});
