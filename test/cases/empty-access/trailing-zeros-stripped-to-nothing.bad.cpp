#include <cassert>
#include <vector>

struct BigInt {
    std::vector<unsigned> limbs;
    void trim() {
        if (limbs.empty()) return;
        while (limbs.back() == 0) // BUG
            limbs.pop_back(); // BUG
    }
};
int main() { BigInt zero{{0, 0}}; zero.trim(); assert(zero.limbs.empty()); }
