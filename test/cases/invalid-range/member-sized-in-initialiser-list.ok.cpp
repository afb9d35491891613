#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

class Bitmap {
  std::vector<unsigned char> pixels_;
 public:
  Bitmap() : pixels_(64) {
    std::fill_n(pixels_.begin(), 64, 0xff);
    pixels_[63] = 0;
  }
  std::size_t size() const { return pixels_.size(); }
};
int main() { assert(Bitmap().size() == 64); }
