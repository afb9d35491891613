#include <cassert>
#include <string>
#include <string_view>

bool hasTag(const std::string& line) {
  std::string_view rest = line.substr(line.find(':') + 1);  // BUG
  return rest.find("tag") != std::string_view::npos;  // BUG
}
int main() { assert(hasTag("key:a value that is long enough for the heap, tag")); }
