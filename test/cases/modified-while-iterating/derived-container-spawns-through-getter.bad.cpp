#include <cassert>

#include "world.h"
using namespace game;
void splitSlimes(World& world)
{
    for (auto&& e : world.entities()) { // BUG
        if (e.splits)
            world.entities().spawn(1); // BUG
    }
}
int main() { World w; w.entities().push_back({4, true}); splitSlimes(w); assert(w.entities().size() == 2); }
