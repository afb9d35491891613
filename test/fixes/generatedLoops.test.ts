import { expect, test } from "vitest";
import { generatedLoops, safelyFixed } from "./generatedLoops";

test("every generated erase loop has a safe fix, which leaves nothing to report", () => {
  const failures = generatedLoops(300).flatMap(({ text }) => {
    const results = safelyFixed(text);
    return results.length === 0 ? [{ text, left: ["no fix"] }] : results.filter(({ left }) => left.length > 0);
  });
  expect(failures.slice(0, 8)).toEqual([]);
});
