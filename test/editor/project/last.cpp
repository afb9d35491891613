#include <list>

std::list<int>::iterator appendZero(std::list<int>& values) {
  values.push_back(0);
  return values.end() - 1;
}
