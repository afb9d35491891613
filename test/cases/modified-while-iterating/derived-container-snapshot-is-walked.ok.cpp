#include <cassert>

#include "world.h"
using namespace game;
void splitSlimes(World& world)
{
    for (auto&& e : world.snapshot()) {
        if (e.splits)
            world.entities().spawn(e.hp / 2);
    }
}
int main() { World w; w.entities().push_back({4, true}); splitSlimes(w); assert(w.entities().size() == 2); }
