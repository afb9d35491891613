#include <cassert>
#include <string>
#include <vector>

void dedupe(std::vector<std::string>& flags) {
  for (size_t i = 0; i < flags.size(); ++i) {
    for (size_t j = i + 1; j < flags.size(); ++j) {  // BUG
      if (flags[i] == flags[j]) flags.erase(flags.begin() + j);  // BUG
    }
  }
}
int main() { std::vector<std::string> f{"-g", "-g", "-g"}; dedupe(f); assert(f.size() == 1); }
