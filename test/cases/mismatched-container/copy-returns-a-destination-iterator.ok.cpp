#include <algorithm>
#include <cassert>
#include <list>
#include <vector>

std::vector<int> positives(const std::list<int>& source)
{
    std::vector<int> kept(source.size());
    auto stop = std::copy_if(source.begin(), source.end(), kept.begin(), [](int x) { return x > 0; });
    kept.erase(stop, kept.end());
    return kept;
}
int main() { assert(positives({1, -1}).size() == 1); }
