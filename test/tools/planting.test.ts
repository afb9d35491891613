import { expect, test } from "vitest";
import { createParser } from "../../tools/mutation/tree";
import { planted, plantsOf, sites } from "../../tools/planting/mutants";

const parser = await createParser();

function projectWith(tick: string) {
  return {
    "scene.h": `namespace game {
class Scene;
class API Actor { public: virtual void update(Scene& scene); void draw(); void age(); Scene* home; };
using Actors = std::vector<Actor*>;
class Scene { public: Scene(); void tick(); Actors actors; };
}`,
    "scene.cpp": `Scene::Scene() {}\nvoid Scene::tick() { ${tick} }`,
    "actors/actor.cpp": "void Actor::draw() { age(); }\nvoid Actor::age() {}",
    "actors/turret.cpp": "class Turret : public Actor { void update(Scene& stage) override {} };",
    "log.cpp": "void logFrame() {}",
  };
}

function plants(tick: string) {
  return plantsOf(parser, projectWith(tick)).filter(({ kind }) => kind !== "stored-callback");
}

test.each([
  ["for (auto* a : actors) a->update(*this);", ["override argument Turret::update"]],
  [
    "for (auto it = actors.begin(); it != actors.end(); ++it) (*it)->draw();",
    ["callee-elsewhere back-pointer Actor::draw", "callee-elsewhere back-pointer Actor::draw Actor::age"],
  ],
  ["for (auto* a : actors) logFrame();", ["callee-elsewhere planted-global logFrame"]],
  ["auto copy = actors; for (auto* a : copy) a->draw();", ["undo-snapshot this"]],
])("plants in %s", (tick, expected) => {
  expect(plants(tick).map(({ kind, route, chain }) => [kind, route, ...chain].join(" "))).toEqual(expected);
});

test.each([
  "for (auto* a : actors) { a->draw(); break; }",
  "for (auto it = actors.begin(); it != actors.end();) (*it++)->draw();",
  "for (auto* a : actors) later([a] { a->draw(); });",
  "Actors actors; for (auto* a : actors) a->draw();",
])("plants nothing where a change might do no harm: %s", (tick) => expect(plants(tick)).toEqual([]));

test("the callee calls a new method of the owner, and the loop's lines stay where they were", () => {
  const tick = "for (auto* a : actors) a->update(*this);";
  const texts = projectWith(tick);
  const changed = planted(texts, plants(tick)[0]!);
  expect(changed["actors/turret.cpp"]).toMatch(/^#include "..\/scene.h"\n.*override { stage.plantedChange\(\);}/);
  expect(changed["scene.h"]).toContain("Actors actors; public: void plantedChange(); };");
  expect(changed["scene.cpp"]).toBe(
    `${texts["scene.cpp"]} void Scene::plantedChange() { if (!actors.empty()) actors.push_back(std::move(actors.back())); }`,
  );
});

test("a loop is one site of each kind, however much it reaches", () => {
  const all = plantsOf(parser, projectWith("for (auto* a : actors) { logFrame(); a->draw(); }"));
  expect(sites(all, 1).map(({ kind, route }) => `${kind} ${route}`)).toEqual([
    "callee-elsewhere back-pointer",
    "stored-callback this",
  ]);
});
