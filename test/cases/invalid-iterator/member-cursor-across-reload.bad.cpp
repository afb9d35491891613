#include <cassert>
#include <vector>

class Playlist {
 public:
  int restartWith(const std::vector<int>& fresh) {
    if (tracks_.empty()) return -1;
    cursor_ = tracks_.begin();
    load(fresh);  // BUG
    return *cursor_;  // BUG
  }
 private:
  void load(const std::vector<int>& fresh) { tracks_.assign(fresh.begin(), fresh.end()); }
  std::vector<int> tracks_{1};
  std::vector<int>::iterator cursor_;
};
int main() { Playlist p; assert(p.restartWith({7, 8, 9}) == 7); }
