#include <cassert>
#include <vector>

int lastNonZero(const std::vector<int>& digits) {
  for (int i = static_cast<int>(digits.size()); i >= 0; --i) {  // BUG
    if (digits[i] != 0) return i;  // BUG
  }
  return -1;
}
int main() { assert(lastNonZero({1, 0}) == 0); }
