#include <vector>

class Bvh {
  struct Node { int left = -1, right = -1; };
  std::vector<Node> nodes_;
 public:
  int Build(int count) {
    const int index = static_cast<int>(nodes_.size());
    nodes_.emplace_back();
    Node* node = &nodes_[index];
    if (count > 1) {
      const int left = Build(count / 2);  // BUG
      node->left = left;  // BUG
    }
    return index;
  }
};
int main() { Bvh b; b.Build(4); }
