import { expect, test } from "vitest";
import { explainLoop } from "../../server/src/explain/index";
import { plainText } from "../../server/src/explain/text/prose";
import { CHAIN } from "../support/chain";
import { checked, storyOf } from "./support";
import { textOf } from "./text";

function explained(text: string, otherFiles: Record<string, string> = {}) {
  const { analysis, findings, options } = checked(text, otherFiles);
  const { verdict } = explainLoop(analysis, findings, text.lastIndexOf("for ("), options)!;
  return { kind: verdict.kind, reason: plainText(verdict.reasons[0]!.text), finding: findings[0]! };
}

test("a bug's verdict names each step of its chain", () => {
  const { "tick.cpp": text, ...headers } = CHAIN;
  const { kind, reason, finding } = explained(text, headers);
  expect(kind).toBe("bug");
  expect(reason).toMatch(/Through .*\(spawn\.h:3\) → .*\(scene\.h:6\) → .*\(scene\.h:3\)\.$/);
  expect(finding.message).not.toContain("assuming");
});

test("a possible bug says what it assumes, as its finding does", () => {
  const { kind, reason, finding } = explained(`#include <vector>
    struct Scene {
      std::vector<int> actors;
      bool crowded;
      void visit() { if (crowded) actors.push_back(0); }
      void tick() { for (int actor : actors) visit(); }
    };`);
  expect([kind, finding.severity]).toEqual(["doubtful", "information"]);
  const [, assumption] = finding.message.split(", assuming that ");
  expect(assumption).toMatch(/makes its change on this call$/);
  expect(reason).toContain(`it assumes that ${assumption}.`);
});

test("a loop with a call that cannot be followed is not safe, even with its fix", () => {
  const { fix } = storyOf(`#include <vector>
    bool unwanted(std::vector<int>& all, int n);
    void f(std::vector<int>& v) {
      for (auto it = v.begin(); it != v.end(); ++it) {
        if (unwanted(v, *it)) v.erase(it);
      }
    }`);
  expect(fix?.verdict?.kind).toBe("unknown");
  expect(textOf(fix?.verdict)).toContain("`unwanted(v, *it)`");
});
