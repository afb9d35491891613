#include <cassert>
#include <utility>
#include <vector>

class Loop {
  std::vector<int> ready_;
 public:
  void post(int job) { ready_.push_back(job); }
  void turn() {
    for (int job : std::exchange(ready_, {})) {
      if (job > 0) post(job - 1);
    }
  }
  bool idle() const { return ready_.empty(); }
};
int main() { Loop l; l.post(1); l.turn(); l.turn(); assert(l.idle()); }
