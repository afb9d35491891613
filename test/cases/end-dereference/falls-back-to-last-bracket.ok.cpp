#include <cassert>
#include <map>

int rateFor(const std::map<long, int>& brackets, long income) {
  if (brackets.empty()) return 0;
  auto b = brackets.lower_bound(income);
  if (b == brackets.end()) --b;
  return b->second;
}
int main() { assert(rateFor({{100, 0}, {1000, 20}}, 5000) == 20); }
