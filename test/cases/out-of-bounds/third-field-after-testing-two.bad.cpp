#include <vector>

int patchLevel(const std::vector<int>& version) {
  if (version.size() != 2) return -1;
  return version[0] * 10000 + version[1] * 100 + version[2];  // BUG
}
int main() { patchLevel({1, 2}); }
