#pragma once
#include <vector>

class Queue {
 public:
  void rotate();

 private:
  std::vector<int> items;
};
