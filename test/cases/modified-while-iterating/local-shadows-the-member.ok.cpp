#include <cassert>
#include <vector>

struct Shelf {
  std::vector<int> items;
  void stock(int n) { items.push_back(n); }
  void restock(const std::vector<int>& items) {
    for (int n : items) stock(n);
  }
};
int main() { Shelf s; s.restock({1, 2}); assert(s.items.size() == 2); }
