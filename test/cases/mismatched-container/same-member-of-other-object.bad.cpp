#include <cassert>
#include <vector>

struct Bag {
  std::vector<int> items;
  void absorb(Bag& other) {
    items.insert(items.end(), other.items.begin(), items.end());  // BUG
  }
};
int main() { Bag a{{1}}, b{{2}}; a.absorb(b); assert(a.items.size() == 2); }
