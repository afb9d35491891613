#include <cassert>
#include <map>
#include <string>

struct Directory {
  std::map<int, std::string> nameById;
  std::map<std::string, int> idByName;
  void forget(int id) {
    auto it = nameById.find(id);
    if (it == nameById.end()) return;
    const std::string& name = it->second;
    nameById.erase(it);  // BUG
    idByName.erase(name);  // BUG
  }
};
int main() { Directory d{{{1, "ann"}}, {{"ann", 1}}}; d.forget(1); assert(d.idByName.empty()); }
