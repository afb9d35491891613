#include <cassert>
#include <map>

struct Book {
  std::map<int, int> bids, asks;
  bool cancel(bool buy, int price) {
    auto& side = buy ? bids : asks;
    auto level = buy ? bids.find(price) : asks.find(price);
    if (level == side.end()) return false;
    side.erase(level);
    return true;
  }
};
int main() { Book b{{{1, 1}}, {}}; assert(b.cancel(true, 1) && !b.cancel(false, 1)); }
