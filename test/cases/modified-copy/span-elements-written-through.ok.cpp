#include <cassert>
#include <span>
#include <vector>

void zeroFirst(std::vector<std::span<int>>& rows) {
  for (auto row : rows) {
    if (!row.empty()) row[0] = 0;
  }
}
int main() { int a[2] = {1, 2}; std::vector<std::span<int>> r{a}; zeroFirst(r); assert(a[0] == 0); }
