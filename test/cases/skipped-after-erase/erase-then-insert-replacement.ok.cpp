#include <cassert>
#include <list>
#include <string>

void rewrite(std::list<std::string>& args) {
  for (auto it = args.begin(); it != args.end(); ++it) {
    if (*it == "--fast") {
      it = args.erase(it);
      it = args.insert(it, "-O2");
    }
  }
}
int main() { std::list<std::string> a{"--fast", "--fast"}; rewrite(a); assert(a.back() == "-O2"); }
