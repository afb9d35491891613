#include <algorithm>
#include <cassert>
#include <vector>

void dropLowest(std::vector<int>& scores) {
    if (scores.empty()) return;
    const int& lowest = *std::min_element(scores.begin(), scores.end());
    scores.erase(std::remove(scores.begin(), scores.end(), lowest), scores.end()); // BUG
}
int main() { std::vector<int> s{1, 5, 1, 7}; dropLowest(s); assert((s == std::vector<int>{5, 7})); }
