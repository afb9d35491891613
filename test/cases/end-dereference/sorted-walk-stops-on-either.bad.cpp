#include <cassert>
#include <set>

int common(const std::set<int>& a, const std::set<int>& b) {
  int n = 0;
  auto x = a.begin(), y = b.begin();
  while (!(x == a.end() && y == b.end())) {  // BUG
    if (*x < *y) ++x;  // BUG
    else if (*y < *x) ++y;  // BUG
    else { ++n; ++x; ++y; }
  }
  return n;
}
int main() { assert(common({1}, {1, 2}) == 1); }
