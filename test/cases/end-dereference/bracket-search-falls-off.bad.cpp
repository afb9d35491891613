#include <vector>

struct Bracket { long limit; int rate; };
static const std::vector<Bracket> kBrackets = {{100, 0}, {1000, 20}};
int rateFor(long income) {
  auto b = kBrackets.begin();
  while (b != kBrackets.end() && b->limit < income) b++;
  return (*b).rate;  // BUG
}
int main() { rateFor(5000); }
