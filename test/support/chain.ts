/** One `modified-while-iterating` warning at tick.cpp:4. Its chain is spawn.h:3, scene.h:6, scene.h:3. */
export const CHAIN = {
  "scene.h": `#pragma once
#include <vector>
inline void append(std::vector<int>& all, int id) { all.push_back(id); }
struct Scene {
  std::vector<int> actors;
  void add(int id) { append(actors, id); }
};
`,
  "spawn.h": `#include "scene.h"

inline void spawn(Scene& scene) { scene.add(1); }
`,
  "tick.cpp": `#include "spawn.h"
void tick(Scene& scene) {
  for (int actor : scene.actors) {
    if (actor == 0) spawn(scene);
  }
}
`,
};
