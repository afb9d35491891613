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
  expect(reason).toMatch("Through `spawn` (spawn.h:3) → `Scene::add` (scene.h:6) → `append` (scene.h:3).");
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
  expect(assumption).toBe("`visit()` gets as far as the change in `Scene::visit`");
  expect(reason).toContain(`it assumes that ${assumption}.`);
});

test.each([
  ["an override", "actor->act(*this)", "the override `Turret::act`"],
  ["a stored lambda", "onPass()", "the callback in `Scene::arm`"],
])("a chain says where it goes through %s", (_, call, step) => {
  const { reason } = explained(`#include <functional>
    #include <vector>
    struct Scene;
    struct Actor { virtual void act(Scene&) {} };
    struct Scene {
      std::vector<Actor*> all;
      std::function<void()> onPass;
      void arm() { onPass = [this] { all.push_back(nullptr); }; }
      void tick();
    };
    struct Turret : Actor { void act(Scene& scene) override { scene.all.push_back(this); } };
    void Scene::tick() { for (Actor* actor : all) ${call}; }`);
  expect(reason).toContain(`Through ${step} (`);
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
