#include <cassert>
#include <string>
#include <vector>

struct Run { char symbol; int length; };
void encode(std::vector<Run>& runs, const std::string& text) {
  for (char c : text) {
    if (runs.empty()) { runs.push_back({c, 1}); continue; }
    Run& last = runs.back();
    if (last.symbol != c) {
      runs.push_back({c, 1});
      continue;
    }
    ++last.length;
  }
}
int main() { std::vector<Run> r; encode(r, "aabccc"); assert(r.size() == 3); }
