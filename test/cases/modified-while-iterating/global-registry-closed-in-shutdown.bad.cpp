#include <cassert>
#include <set>

namespace {
std::set<int> g_openHandles;
void closeHandle(int handle) {
  if (handle < 0) return;
  g_openHandles.erase(handle);
}
}
void shutdownAll() {
  for (int handle : g_openHandles)  // BUG
    closeHandle(handle);  // BUG
}
int main() { g_openHandles = {3, 4}; shutdownAll(); assert(g_openHandles.empty()); }
