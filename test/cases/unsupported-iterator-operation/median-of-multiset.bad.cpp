#include <cassert>
#include <set>

using Window = std::multiset<double>;
double median(const Window& window) {
    if (window.empty()) return 0;
    return *(window.begin() + window.size() / 2); // BUG: does not compile
}
int main() { assert(median({1, 2, 3}) == 2); }
