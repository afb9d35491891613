import { describe, expect, it } from "vitest";
import { analyse } from "../support/findings";
import { PRELUDE, fixOf } from "./example";
import { EXAMPLES } from "./examples/index";

for (const rule of new Set(EXAMPLES.map((example) => example.rule))) {
  describe(rule, () => {
    for (const example of EXAMPLES.filter((each) => each.rule === rule)) {
      it(example.name, () => {
        const fix = fixOf(example);
        if (example.kind === "none") return expect(fix?.text).toBeUndefined();
        expect(fix?.text.replace(PRELUDE, "")).toBe(example.after);
        expect(fix?.safe).toBe(example.kind === "safe");
        const left = analyse(fix!.text).findings.filter(
          (each) => each.rule === rule || ["warning", "error"].includes(each.severity),
        );
        expect(left.map(({ message }) => message)).toEqual([]);
      });
    }
  });
}
