#include <cassert>
#include <cstddef>
#include <vector>

int magicAt(const std::vector<char>& data) {
  for (std::size_t at = 0; at <= data.size() - 4; ++at) {  // BUG
    if (data[at] == 'R' && data[at + 3] == 'F') return static_cast<int>(at);  // BUG
  }
  return -1;
}
int main() { assert(magicAt({'x'}) == -1); }
