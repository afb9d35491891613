#include <cassert>
#include <map>
#include <string>

struct Channel { int sent = 0; };
int total(std::map<std::string, Channel*>& channels) {
  int sum = 0;
  for (const auto& entry : channels) sum += channels[entry.first]->sent;
  return sum;
}
int main() { Channel c{2}; std::map<std::string, Channel*> m{{"a", &c}}; assert(total(m) == 2); }
