#include <cassert>
#include <string>
#include <unordered_map>

class Textures {
  std::unordered_map<std::string, int> byName_;
 public:
  int get(const std::string& name) const {
    auto found = byName_.find(name);
    if (found == NULL) return 0;  // BUG: does not compile
    return found->second;
  }
};
int main() { assert(Textures().get("a") == 0); }
