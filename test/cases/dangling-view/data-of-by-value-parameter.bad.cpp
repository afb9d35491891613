#include <cassert>
#include <cstring>
#include <string>

static const char* skipScheme(std::string url) {
    const auto colon = url.find("://");
    if (colon == std::string::npos) return nullptr;
    return url.data() + colon + 3; // BUG
}
int main() {
    const std::string url = "https://a-rather-long-host.example/index";
    const char* rest = skipScheme(url);
    assert(std::strlen(rest) == url.size() - 8);
}
