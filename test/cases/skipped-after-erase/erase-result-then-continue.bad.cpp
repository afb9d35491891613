#include <cassert>
#include <iterator>
#include <vector>

struct Rule { bool enabled; int hits; };
void compact(std::vector<Rule>& rules) {
  for (auto r = std::begin(rules); r != std::end(rules); ++r) {  // BUG
    if (!r->enabled) {
      r = rules.erase(r);  // BUG
      continue;
    }
    r->hits = 0;
  }
}
int main() { std::vector<Rule> r{{false, 1}, {false, 1}, {true, 1}}; compact(r); assert(r.size() == 1); }
