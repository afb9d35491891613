#include <cassert>
#include <vector>

void expandRuns(std::vector<int>& codes) {
    for (auto it = codes.begin(); it != codes.end(); ++it) {
        if (*it >= 0) continue;
        const auto offset = it - codes.begin();
        const int copies = -*it;
        *it = 0;
        codes.insert(it, copies, 0);
        it = codes.begin() + offset + copies;
    }
}
int main() {
    std::vector<int> c{1, -2, 3};
    expandRuns(c);
    assert(c.size() == 5);
}
