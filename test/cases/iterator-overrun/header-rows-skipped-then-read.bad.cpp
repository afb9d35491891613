#include <cassert>
#include <list>
#include <string>

int firstValue(const std::list<std::string>& rows) {
  auto row = rows.begin();
  if (row == rows.end()) return 0;
  if (*row == "header") ++row;  // BUG
  return static_cast<int>(row->size());  // BUG
}
int main() { assert(firstValue({"header"}) == 0); }
