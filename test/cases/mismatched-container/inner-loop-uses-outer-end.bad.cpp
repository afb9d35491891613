#include <cassert>
#include <vector>

struct Mesh { std::vector<int> faces; std::vector<int> edges; };
int sharedIds(const Mesh& mesh) {
    int shared = 0;
    for (auto f = mesh.faces.cbegin(); f != mesh.faces.cend(); ++f)
        for (auto e = mesh.edges.cbegin(); e != mesh.faces.cend(); ++e) // BUG
            shared += *f == *e;
    return shared;
}
int main() { assert(sharedIds({{1, 2}, {2, 3}}) == 1); }
