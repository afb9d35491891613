#include <algorithm>
#include <cassert>
#include <vector>

struct Scene {
  std::vector<int> selection;
  void deselect(int id) {
    const auto where = std::ranges::find(selection, id);  // BUG
    selection.erase(where);  // BUG
  }
};
int main() { Scene s{{1}}; s.deselect(2); assert(s.selection.size() == 1); }
