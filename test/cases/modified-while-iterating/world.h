#pragma once
#include <vector>

namespace game {
struct Entity { int hp = 1; bool splits = false; };
struct EntityList : public std::vector<Entity> {
    void spawn(int hp) { push_back(Entity{hp, false}); }
};
class World final {
public:
    EntityList& entities() { return m_entities; }
    EntityList snapshot() const { return m_entities; }
private:
    EntityList m_entities;
};
}
