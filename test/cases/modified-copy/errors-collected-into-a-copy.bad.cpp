#include <cassert>
#include <string>
#include <vector>

using Errors = std::vector<std::string>;
bool validate(int age, Errors errors) {  // BUG
  if (age >= 0) return true;
  errors.emplace_back("negative age");  // BUG
  return false;
}
int main() { Errors e; validate(-1, e); assert(e.size() == 1); }
