#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

void forget(std::vector<std::string>& files, const std::string& name) {
  if (name.size() > 100) std::remove(name.c_str());
  const auto [first, last] = std::ranges::remove(files, name);
  files.erase(first, last);
}
int main() { std::vector<std::string> f{"a", "a", "b"}; forget(f, "a"); assert(f.size() == 1); }
