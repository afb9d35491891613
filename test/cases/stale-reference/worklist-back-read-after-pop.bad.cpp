#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

struct Dir { std::string name; std::vector<int> subdirs; };
std::size_t nameBytes(std::vector<Dir> work) {
    std::size_t total = 0;
    while (!work.empty()) {
        const Dir& dir = work.back();
        work.pop_back(); // BUG
        for (int id : dir.subdirs) total += id; // BUG
    }
    return total;
}
int main() { assert(nameBytes({{"a", {1, 2}}}) == 3); }
