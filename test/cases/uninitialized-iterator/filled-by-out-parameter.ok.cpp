#include <cassert>
#include <map>

using Index = std::map<int, int>;
static bool locate(Index& index, int key, Index::iterator* out) {
  *out = index.find(key);
  return *out != index.end();
}
int bump(Index& index, int key) {
  Index::iterator slot;
  if (!locate(index, key, &slot)) return 0;
  return ++slot->second;
}
int main() { Index i{{1, 1}}; assert(bump(i, 1) == 2 && bump(i, 2) == 0); }
