#include <cassert>
#include <iterator>
#include <vector>

int sumWords(const std::vector<unsigned char>& bytes) {
  int sum = 0;
  auto p = bytes.begin();
  while (std::distance(p, bytes.end()) >= 2) {
    const int high = *p++;
    const int low = *p++;
    sum += high * 256 + low;
  }
  return sum;
}
int main() { assert(sumWords({1, 0, 9}) == 256); }
