#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

std::string lastField(const std::string& row) {
  std::vector<std::string> fields;
  std::size_t start = 0;
  for (std::size_t comma; (comma = row.find(',', start)) != std::string::npos; start = comma + 1)
    fields.push_back(row.substr(start, comma - start));
  fields.push_back(row.substr(start));
  return fields.back();
}
int main() { assert(lastField("").empty() && lastField("a,b") == "b"); }
