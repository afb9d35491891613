#include <iterator>
#include <map>

float previousKey(const std::map<int, float>& keys, int frame) {
  auto after = keys.lower_bound(frame);
  if (after == keys.end()) return 0;
  auto before = std::prev(after);  // BUG
  return before->second;  // BUG
}
int main() { previousKey({{10, 1.f}}, 3); }
