#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

std::string joined(const std::vector<std::string>& words)
{
    std::string out;
    for (std::size_t i = 0; i < words.size(); ++i) {
        out += words[i];
        if (i < words.size() - 1) out += words[i + 1].empty() ? "" : ", ";
    }
    return out;
}
int main() { assert(joined({}).empty() && joined({"a", "b"}) == "a, b"); }
