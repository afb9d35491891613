#include <cassert>
#include <deque>
#include <unordered_set>

int spread(std::deque<int> frontier) {
  std::unordered_set<int> seen;
  auto visit = [&](int cell) {
    if (cell < 9 && seen.insert(cell).second) frontier.push_back(cell);
  };
  for (int cell : frontier) {  // BUG
    visit(cell + 1);  // BUG
  }
  return static_cast<int>(seen.size());
}
int main() { assert(spread({0, 5}) == 8); }
