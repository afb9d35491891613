#include <algorithm>
#include <cassert>
#include <vector>

struct Node {
    int value = 0;
    std::vector<Node> children;
    void prune()
    {
        for (Node& child : children) child.prune();
        children.erase(std::remove_if(children.begin(), children.end(), [](const Node& n) { return n.value == 0; }), children.end());
    }
};
int main() { Node n{1, {{1, {{}}}, {}}}; n.prune(); assert(n.children.size() == 1); }
