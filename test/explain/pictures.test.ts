import { expect, test } from "vitest";
import { plainText, sketchOf } from "../../server/src/explain/index";
import type { Picture } from "../../server/src/explain/story";
import { storyOf } from "./support";
import { stateOf } from "./text";

const story = (type: string, loop: string) => storyOf(`void f(${type}& c) {\n${loop}\n}`);
const picture = (type: string, loop: string) => story(type, loop).picture!;
const stepping = (body: string) => `for (auto it = c.begin(); it != c.end(); ++it) { ${body} }`;
const changes = ({ frames }: Picture) => frames.filter(({ tone }) => tone === "change").map(stateOf);
const ending = ({ frames }: Picture) => `${frames.at(-1)!.tone}: ${plainText(frames.at(-1)!.caption)}`;

test.each([
  ["std::vector<int>", "buffer", "A C D | it→C✕ end()→_"],
  ["std::deque<int>", "blocks", "A C D | it→C✕ end()→_"],
  ["std::list<int>", "list", "A C D | it→freed✕ end()→_"],
  ["std::set<int>", "tree", "A C D | it→freed✕ end()→_"],
  ["std::unordered_set<int>", "buckets", "A C D | it→freed✕ end()→_"],
])("one erase loop is drawn as a %s keeps its elements", (type, layout, state) => {
  const drawn = picture(type, stepping("if (*it < 0) c.erase(it);"));
  expect([drawn.layout, changes(drawn)]).toEqual([layout, [state]]);
  expect(ending(drawn)).toMatch(/^bad: `\+\+it` uses `it`/);
});

test("the fix runs on the same example, to the end", () => {
  const fixed = story("std::vector<int>", stepping("if (*it < 0) c.erase(it);")).fix!.picture!;
  expect(ending(fixed)).toMatch(/^good: .*`c` now holds A, C and D/);
});

test("a push moves the buffer and leaves the iterator behind", () => {
  const drawn = picture("std::vector<int>", stepping("if (*it < 0) c.push_back(0);"));
  expect(changes(drawn)).toEqual(["A B C D E | it→freed✕ end()→_"]);
  expect(drawn.frames.at(-1)!.stores.map(({ freed }) => freed)).toEqual([true, false]);
});

test("the same push into a list spares it", () => {
  const drawn = picture("std::list<int>", stepping("if (*it < 0) c.push_back(0);"));
  expect(changes(drawn)).toEqual(["A B C D E | it→B end()→_"]);
  expect(ending(drawn)).toMatch(/^good/);
});

test.each([
  stepping("if (*it < 0) it = c.erase(it);"),
  "for (size_t i = 0; i < c.size(); ++i) if (c[i] < 0) c.erase(c.begin() + i);",
])("a double step jumps an element: %s", (loop) => {
  expect(ending(picture("std::vector<int>", loop))).toMatch(/^bad: .*C was never examined/);
});

test("a range-`for` has hidden iterators, and a reference", () => {
  const drawn = picture("std::vector<int>", "for (int& x : c) if (x < 0) c.push_back(0);");
  expect(changes(drawn)).toEqual(["A B C D E | __it→freed✕ __end→_✕ x→freed✕"]);
});

test("a stride of two needs an odd count to go wrong", () => {
  const drawn = picture("std::vector<int>", "for (auto it = c.begin(); it != c.end(); it += 2) use(*it);");
  expect(stateOf(drawn.frames[0]!)).toMatch(/^A B C D E \|/);
  expect(ending(drawn)).toContain("beyond the end");
});

test("`size() - 1` needs an empty container to go wrong", () => {
  const drawn = picture("std::vector<int>", "for (size_t i = 0; i < c.size() - 1; ++i) use(c[i]);");
  expect(stateOf(drawn.frames[0]!)).toMatch(/^\|/);
  expect(drawn.frames.map(({ caption }) => plainText(caption)).join()).toContain("wraps around");
});

test.each(["c[i] = c.back();", "std::swap(c[i], c.back());"])(
  "%s and a pop put the last element in the gap",
  (fill) => {
    const loop = `for (size_t i = 0; i < c.size();) { if (c[i] < 0) { ${fill} c.pop_back(); } else ++i; }`;
    expect(ending(picture("std::vector<int>", loop))).toContain("now holds A, D and C");
  },
);

test("`reserve` is drawn as room with no elements", () => {
  const { frames } = storyOf(
    "void f() { std::vector<int> c; c.reserve(4); for (int i = 0; i < 4; ++i) c[i] = 0; use(c); }",
  ).picture!;
  expect(frames[0]!.stores[0]!.cells.filter(({ state }) => state !== "edge").map(({ state }) => state)).toEqual(
    Array(4).fill("spare"),
  );
});

test("a change to a copy leaves the element as it was", () => {
  expect(ending(picture("std::vector<int>", "for (auto x : c) x *= 2;"))).toMatch(
    /^bad: .*A itself, in `c`, stays as it was/,
  );
});

test("an inner loop skips only after it has erased", () => {
  const { frames } = picture(
    "std::vector<int>",
    "for (size_t i = 0; i < c.size(); ++i) for (size_t j = i + 1; j < c.size(); ++j) if (c[i] == c[j]) c.erase(c.begin() + j);",
  );
  expect(
    frames
      .map(({ tone }) => tone)
      .filter((tone) => tone !== "plain")
      .slice(0, 2),
  ).toEqual(["change", "bad"]);
});

test("a change in a `catch` has a path and a picture", () => {
  const { paths, picture } = story(
    "std::vector<int>",
    "for (int x : c) { try { use(x); } catch (...) { c.clear(); } }",
  );
  expect([plainText(paths[0]!.title), paths[0]!.outcome]).toEqual(["When the `catch` on line 2 runs", "bug"]);
  expect(ending(picture!)).toMatch(/^bad: The loop now steps `__it`/);
});

test("a reverse loop starts at the last element", () => {
  const drawn = picture("std::list<int>", "for (auto r = c.rbegin(); r != c.rend(); ++r) *r = 0;");
  const visited = drawn.frames.map((frame) => /r→(\w)/.exec(stateOf(frame))![1]);
  expect([...new Set(visited)]).toEqual(["D", "C", "B", "A", "_"]);
});

test("a frame can be drawn in a terminal", () => {
  const { frames } = picture("std::vector<int>", stepping("if (*it < 0) c.erase(it);"));
  expect(sketchOf(frames.at(-1)!)).toEqual([
    "[ A ][ C ][ D ][   ]  .",
    "       ^ it (invalid)",
    "                 ^ end()",
  ]);
});
