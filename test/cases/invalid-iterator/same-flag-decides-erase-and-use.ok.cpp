#include <cassert>
#include <cstdio>
#include <map>

int consume(std::map<int, int>& stock, int sku) {
  auto it = stock.find(sku);
  if (it == stock.end()) return 0;
  const bool last = it->second == 1;
  if (last) stock.erase(it);
  std::puts("sold");
  if (!last) return --it->second;
  return 0;
}
int main() { std::map<int, int> s{{1, 2}}; consume(s, 1); consume(s, 1); assert(s.empty()); }
