#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <vector>

int pick(const std::vector<int>& v, char mode) {
    if (v.empty()) return 0;
    std::vector<int>::const_iterator chosen;
    switch (mode) {
    case '<': chosen = std::min_element(v.begin(), v.end()); break;
    case '>': chosen = std::max_element(v.begin(), v.end()); break;
    default: throw std::invalid_argument("mode");
    }
    return *chosen;
}
int main() { assert(pick({1, 4}, '>') == 4); }
