#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

std::string dropBlanksAndNameFirst(std::vector<std::string>& names)
{
    if (names.size() < 2) return {};
    const std::string& second = names[1];
    auto tail = std::remove(names.begin(), names.end(), std::string()); // BUG
    std::string result = second; // BUG
    names.erase(tail, names.end());
    return result;
}
int main() { std::vector<std::string> n{"", "bo", "cy"}; assert(dropBlanksAndNameFirst(n) == "bo"); }
