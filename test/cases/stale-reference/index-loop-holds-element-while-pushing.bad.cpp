#include <cassert>
#include <cstddef>
#include <vector>

struct Patch { int size; bool leaf; };
void subdivide(std::vector<Patch>* patches)
{
    for (std::size_t i = 0; i < patches->size(); ++i) {
        Patch& patch = patches->at(i);
        if (patch.size <= 1) continue;
        patches->push_back({patch.size / 2, true}); // BUG
        patch.leaf = false; // BUG
    }
}
int main() { std::vector<Patch> p{{4, true}}; subdivide(&p); assert(!p.at(0).leaf); }
