import { expect, test } from "vitest";
import { linesAfterChange } from "../../tools/history/lines";

test("a kept line moves with the text before it", () => {
  expect(linesAfterChange("a\nb\nc\n", "guard\na\nb\nc\n", [2, 3])).toEqual([3, 4]);
});

test("a changed line stands for its replacement, and a deleted one for nothing", () => {
  expect(linesAfterChange("a\nb\nc\nd\n", "a\nx\ny\nc\n", [2, 4])).toEqual([2, 3]);
});
