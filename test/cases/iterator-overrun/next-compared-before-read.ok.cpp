#include <cassert>
#include <iterator>
#include <set>

int gaps(const std::set<int>& ids) {
    int count = 0;
    for (auto it = ids.begin(); it != ids.end(); ++it) {
        if (std::next(it) == ids.end()) break;
        if (*std::next(it) != *it + 1) ++count;
    }
    return count;
}
int main() { assert(gaps({1, 2, 5}) == 1); }
