#include <cassert>
#include <unordered_map>

bool linked(const std::unordered_map<int, int>& group, int a, int b) {
  if (!group.count(a)) return false;
  const int first = group.find(a)->second;
  const int second = group.find(b)->second;  // BUG
  return first == second;
}
int main() { assert(!linked({{1, 1}}, 1, 2)); }
