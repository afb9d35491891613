#include <cassert>
#include <string>
#include <string_view>

static std::string_view stem(std::string_view path) {
  std::string_view name = path.substr(path.rfind('/') + 1);
  return name.substr(0, name.find('.'));
}
int main() {
  const std::string path = "/a/long/enough/folder/report.txt";
  const std::string_view s = stem(path);
  assert(s == "report");
}
