#include <algorithm>
#include <cassert>
#include <vector>

struct Gain {
    std::vector<float> scaled;
    void apply(const std::vector<float>& input, float k) {
        if (input.empty()) return;
        scaled.clear();
        std::transform(input.begin(), input.end(), scaled.begin(), [k](float x) { return x * k; }); // BUG
    }
};
int main() { Gain g; g.apply({1, 2}, 2); assert(g.scaled.size() == 2); }
