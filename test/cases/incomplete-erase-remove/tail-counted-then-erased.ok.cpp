#include <algorithm>
#include <cassert>
#include <deque>
#include <iterator>

long dropNegative(std::deque<int>& samples) {
    auto tail = std::remove_if(samples.begin(), samples.end(), [](int s) { return s < 0; });
    const long dropped = std::distance(tail, samples.end());
    if (dropped > 0) samples.erase(tail, samples.end());
    return dropped;
}
int main() { std::deque<int> d{-1, 2, -3}; dropNegative(d); assert(d.size() == 1); }
