#include <cassert>
#include <string>
#include <vector>

struct Device { std::string name; bool online; };
std::string firstOnline(const std::vector<Device>& devices) {
  if (devices.empty()) return "";
  std::vector<const Device*> online;
  for (const Device& d : devices)
    if (d.online) online.emplace_back(&d);
  return online.front()->name;  // BUG
}
int main() { assert(firstOnline({{"a", false}}).empty()); }
