#include <cassert>
#include <string>
#include <vector>

std::vector<std::string> normalise(const std::vector<std::string>& parts) {
    std::vector<std::string> out;
    for (const auto& part : parts) {
        if (part == ".") continue;
        if (part == "..")
            out.pop_back(); // BUG
        else
            out.push_back(part);
    }
    return out;
}
int main() { assert(normalise({"..", "a"}).size() == 1); }
