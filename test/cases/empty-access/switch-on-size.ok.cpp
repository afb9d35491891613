#include <cassert>
#include <list>
#include <string>

std::string describe(const std::list<std::string>& names) {
  switch (names.size()) {
    case 0: return "nobody";
    case 1: return names.front();
    default: return names.front() + " to " + names.back();
  }
}
int main() { assert(describe({}) == "nobody" && describe({"a"}) == "a"); }
