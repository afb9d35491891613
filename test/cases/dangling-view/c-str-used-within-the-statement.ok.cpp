#include <cassert>
#include <cstddef>
#include <cstring>
#include <string>

static std::string join(const std::string& a, const std::string& b) { return a + "/" + b; }
static const char* defaultRoot() {
    static const std::string root = join("/a/rather/long/prefix", "share");
    return root.c_str();
}
int main() {
    const std::size_t n = std::strlen(join(defaultRoot(), "icons").c_str());
    assert(n > 20);
}
