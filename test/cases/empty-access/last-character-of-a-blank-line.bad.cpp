#include <cassert>
#include <sstream>
#include <string>

int countContinued(std::istream& in) {
  int continued = 0;
  std::string line;
  while (std::getline(in, line)) {
    if (line.back() == '\r') line.pop_back();  // BUG
    if (!line.empty() && line.back() == '\\') ++continued;
  }
  return continued;
}
int main() { std::istringstream in("a\\\n\nb\n"); assert(countContinued(in) == 1); }
