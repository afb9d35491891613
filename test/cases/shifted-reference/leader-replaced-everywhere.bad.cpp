#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

void relabel(std::vector<int>& component, std::size_t node, int label) {
  if (node >= component.size()) return;
  std::replace(component.begin(), component.end(), component[node], label);  // BUG
}
int main() { std::vector<int> c{4, 4, 4}; relabel(c, 0, 9); assert(c.at(2) == 9); }
