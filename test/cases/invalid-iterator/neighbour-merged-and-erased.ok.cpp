#include <algorithm>
#include <cassert>
#include <map>

void coalesce(std::map<int, int>& ranges)
{
    auto it = ranges.begin();
    while (it != ranges.end()) {
        auto next = it;
        ++next;
        if (next != ranges.end() && it->second >= next->first) {
            it->second = std::max(it->second, next->second);
            ranges.erase(next);
        } else {
            it = next;
        }
    }
}
int main() { std::map<int, int> r{{1, 3}, {2, 6}, {8, 9}}; coalesce(r); assert(r.size() == 2); }
