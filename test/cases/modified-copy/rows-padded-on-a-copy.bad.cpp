#include <cassert>
#include <cstddef>
#include <vector>

void pad(std::vector<std::vector<int>>& table, std::size_t width)
{
    for (std::vector<int> row : table) // BUG
        row.resize(width); // BUG
}
int main() { std::vector<std::vector<int>> t(2); pad(t, 3); assert(t.at(0).size() == 3); }
