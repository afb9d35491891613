#include <cassert>
#include <cstddef>
#include <queue>

int levels(int root) {
  std::queue<int> todo;
  todo.push(root);
  int depth = 0;
  while (!todo.empty()) {
    for (std::size_t n = todo.size(); n > 0; --n) {
      const int node = todo.front();
      todo.pop();
      if (node > 1) todo.push(node / 2);
    }
    ++depth;
  }
  return depth;
}
int main() { assert(levels(8) == 4); }
