#include <cassert>
#include <map>
#include <string>

class Env {
  std::map<std::string, std::string> vars_{{"HOME", "/h"}};
  bool IsSet(const std::string& name) const { return vars_.find(name) != vars_.end(); }
 public:
  std::string Get(const std::string& name) const {
    if (!IsSet(name)) return "";
    return vars_.find(name)->second;
  }
};
int main() { assert(Env().Get("X").empty() && Env().Get("HOME") == "/h"); }
