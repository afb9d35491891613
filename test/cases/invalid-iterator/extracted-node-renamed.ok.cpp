#include <cassert>
#include <map>
#include <string>
#include <utility>

bool rename(std::map<std::string, int>& vars, const std::string& from, const std::string& to, int& value) {
  auto it = vars.find(from);
  if (it == vars.end()) return false;
  auto node = vars.extract(it);
  node.key() = to;
  it = vars.insert(std::move(node)).position;
  value = it->second;
  return true;
}
int main() { std::map<std::string, int> v{{"a", 1}}; int x = 0; rename(v, "a", "b", x); assert(x == 1); }
