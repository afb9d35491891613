#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

static std::vector<std::string> searchPaths() { return {"/usr/local/share/application", "/usr/share"}; }
std::size_t primaryLength()
{
    const std::string& primary = searchPaths().at(0); // BUG
    return primary.size(); // BUG
}
int main() { assert(primaryLength() > 10); }
