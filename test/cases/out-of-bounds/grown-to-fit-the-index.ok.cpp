#include <cassert>
#include <cstddef>
#include <vector>

class Histogram {
  std::vector<int> bins_;
 public:
  int add(std::size_t bin) {
    if (bin >= bins_.size()) bins_.resize(bin + 1);
    return ++bins_[bin];
  }
};
int main() { Histogram h; h.add(3); assert(h.add(3) == 2); }
