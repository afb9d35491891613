#include <cassert>
#include <vector>

bool ascending(const std::vector<int>& v) {
  const int n = static_cast<int>(v.size());
  for (int i = 0; i < n - 1; ++i)
    if (v[i] > v[i + 1]) return false;
  return true;
}
int main() { assert(ascending({}) && !ascending({2, 1})); }
