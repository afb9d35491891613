#include <cassert>
#include <map>
#include <vector>

struct Graph {
    std::map<int, std::vector<int>> adjacent;
    std::vector<int>& node(int id) { return adjacent[id]; }
    void link(int a, int b) {
        auto& from = node(a);
        auto& to = node(b);
        from.push_back(b);
        to.push_back(a);
    }
};
int main() { Graph g; g.link(1, 2); assert(g.adjacent.size() == 2); }
