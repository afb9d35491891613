#include <cassert>
#include <map>
#include <unordered_map>

int reachable(const std::multimap<int, int>& edges, int from, std::unordered_map<int, bool>& seen) {
    if (seen[from]) return 0;
    seen[from] = true;
    int total = 1;
    auto [first, last] = edges.equal_range(from);
    for (; first != last; ++first) total += reachable(edges, first->second, seen);
    return total;
}
int main() { std::unordered_map<int, bool> s; assert(reachable({{1, 2}, {2, 1}}, 1, s) == 2); }
