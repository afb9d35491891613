import { expect, test } from "vitest";
import { pathTo, walk } from "../../server/src/syntax/walk";
import { bodiesOf, parse } from "./support";

const TEXT = "void f() { if (a) g(b); return [] { c; }; }";
const [{ block, parents }] = bodiesOf(parse(TEXT));

test("a walk visits parents first, in source order, and can skip children", () => {
  const kinds: string[] = [];
  walk(block, ({ kind }) => kinds.push(kind) > 0 && kind !== "lambda");
  expect(kinds.join(" ")).toBe("block if name expression call name name return lambda");
});

test("the path to an offset follows the parents", () => {
  const path = pathTo(block, TEXT.indexOf("b)"));
  expect(path.map(({ kind }) => kind).join(" ")).toBe("block if expression call name");
  expect(path.slice(1).every((node, i) => parents.get(node) === path[i])).toBe(true);
});
