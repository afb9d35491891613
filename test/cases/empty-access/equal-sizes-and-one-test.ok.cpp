#include <cassert>
#include <vector>

double firstRatio(const std::vector<double>& top, const std::vector<double>& bottom)
{
    if (top.size() != bottom.size() || top.empty()) return 0;
    return top.front() / bottom.front();
}
int main() { assert(firstRatio({}, {}) == 0 && firstRatio({4}, {2}) == 2); }
