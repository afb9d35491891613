/** The screening may only save time: a function that it passes over has no finding when it is analysed all the same. */
import { expect, test } from "vitest";
import { applyEdit } from "../../tools/mutation/edit";
import { sitesIn } from "../../tools/mutation/mutants";
import { createParser } from "../../tools/mutation/tree";
import { cases } from "../support/cases";
import { checks } from "../support/marked";
import { unitOf } from "../support/units";
import { isPassedOver, unscreenedFindings } from "./support";

function passedOver(text: string, files: Record<string, string>) {
  return unitOf(text, files).functions.filter(isPassedOver);
}

test("in the cases", () => {
  const functions = cases.flatMap(({ text, files }) => passedOver(text, files));
  expect(functions.length).toBeGreaterThan(200);
  expect(functions.flatMap(unscreenedFindings)).toEqual([]);
});

test("in the cases with a bug planted", async () => {
  const parser = await createParser();
  const mutants = cases.flatMap(({ name, text, files }) =>
    sitesIn(parser, text).map(({ edit, kind }) => ({ title: `${name}, ${kind}`, text: applyEdit(text, edit), files })),
  );
  const lost = mutants.flatMap(({ title, text, files }) =>
    passedOver(text, files)
      .flatMap(unscreenedFindings)
      .map((finding) => `${title}: ${finding}`),
  );
  expect(mutants.length).toBeGreaterThan(100);
  expect(lost).toEqual([]);
});

checks(
  "an access that only a macro spells",
  `#define LAST(c) c.back()
#define NEWEST(c) LAST(c)
int f() {
  std::vector<int> none;
  return NEWEST(none); // warning empty-access
}`,
);
