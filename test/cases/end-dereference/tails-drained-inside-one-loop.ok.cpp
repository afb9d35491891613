#include <cassert>
#include <vector>

std::vector<int> interleave(const std::vector<int>& a, const std::vector<int>& b)
{
    std::vector<int> out;
    auto x = a.begin();
    auto y = b.begin();
    while (x != a.end() || y != b.end()) {
        if (y == b.end() || (x != a.end() && *x < *y)) out.push_back(*x++);
        else out.push_back(*y++);
    }
    return out;
}
int main() { assert(interleave({1, 5}, {2}).size() == 3); }
