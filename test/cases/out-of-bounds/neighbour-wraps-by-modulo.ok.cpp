#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

double area(const std::vector<std::pair<double, double>>& ring)
{
    double twice = 0;
    for (std::size_t i = 0, n = ring.size(); i != n; ++i) {
        const auto& a = ring[i];
        const auto& b = ring[(i + 1) % n];
        const auto& c = ring[i + 1 == n ? 0 : i + 1];
        twice += a.first * b.second - c.first * a.second;
    }
    return twice / 2;
}
int main() { assert(area({{0, 0}, {2, 0}, {0, 2}}) == 2); }
