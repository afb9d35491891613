#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

class Log {
  std::vector<std::string> lines_;
  std::size_t bytes_ = 0;
  void note(std::size_t bytes) { bytes_ += bytes; }
 public:
  void note(const std::string& line, bool keep) { if (keep) lines_.push_back(line); }
  std::size_t recount() {
    bytes_ = 0;
    for (const auto& line : lines_) note(line.size());
    return bytes_;
  }
};
int main() { Log l; l.note("abc", true); assert(l.recount() == 3); }
