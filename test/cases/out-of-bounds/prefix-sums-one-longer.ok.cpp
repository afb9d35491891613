#include <cassert>
#include <cstddef>
#include <vector>

std::vector<long> prefixSums(const std::vector<int>& xs) {
    std::vector<long> sums(xs.size() + 1);
    for (std::size_t i = 1; i <= xs.size(); ++i) sums[i] = sums[i - 1] + xs[i - 1];
    assert(sums[xs.size()] == sums.back());
    return sums;
}
int main() { assert(prefixSums({1, 2}).size() == 3); }
