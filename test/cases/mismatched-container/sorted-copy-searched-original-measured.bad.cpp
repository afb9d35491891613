#include <algorithm>
#include <cassert>
#include <iterator>
#include <vector>

long rankOf(const std::vector<int>& scores, int score)
{
    std::vector<int> sorted(scores);
    std::sort(sorted.begin(), sorted.end());
    auto place = std::lower_bound(sorted.cbegin(), sorted.cend(), score);
    return std::distance(scores.cbegin(), place); // BUG
}
int main() { assert(rankOf({3, 1, 2}, 2) == 1); }
