#include <cassert>
#include <cstddef>
#include <vector>

struct Polyline {
    std::vector<double> xs;
    double length() const {
        double sum = 0;
        const std::size_t segments = xs.size() - 1; // BUG
        for (std::size_t s = 0; s < segments; ++s) // BUG
            sum += xs[s + 1] - xs[s]; // BUG
        return sum;
    }
};
int main() { assert(Polyline{}.length() == 0); }
